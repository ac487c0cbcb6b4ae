using Timetabling.Model.Definitions;
using Timetabling.Model.Scoring;

namespace Timetabling.Model.Rules;

/// <summary>Nothing is held in a room in some periods.</summary>
public sealed record UnavailableRoom(int Room, ImmutableArray<int> Periods) : ProblemRule
{
    internal override RuleKind Kind => UnavailableRoomKind.Instance;

    internal override RuleTerms Terms => new() { Rooms = [Room], Periods = Periods };
}

internal sealed class UnavailableRoomKind()
    : RuleKind("unavailable_room", "Held in a room that is unavailable", Family.OneEvent, ProblemTypes.Both)
{
    public static UnavailableRoomKind Instance { get; } = new();

    public override string Meaning => "Nothing is held in a room in some periods.";

    public override ImmutableArray<string> TableNames => UnavailablePeriodsKind.Instance.TableNames;

    public override ImmutableArray<RuleSubject> Subjects =>
        [RuleSubject.One(SubjectType.Room, "The room."), RuleSubject.Some(SubjectType.ClosedPeriod, "When it is closed.")];

    public override ProblemRule Make(RuleTerms terms) => new UnavailableRoom(terms.Rooms[0], terms.Periods);

    /// <summary>One for each event and each closed period that it takes up.</summary>
    public override IEnumerable<Violation> Breaches(Problem problem, Timetable timetable)
    {
        var bookings = problem.Bookings(timetable).ToDictionary(booking => booking.Key);
        return from rule in problem.Rules.OfType<UnavailableRoom>()
               from period in rule.Periods
               where bookings.ContainsKey((period, rule.Room))
               from booked in bookings[(period, rule.Room)]
               select BreachOf(rule, booked.Event) with { Room = rule.Room };
    }
}
