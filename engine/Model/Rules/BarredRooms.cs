using Timetabling.Model.Definitions;
using Timetabling.Model.Scoring;

namespace Timetabling.Model.Rules;

/// <summary>Nobody sits an exam in any of some rooms.</summary>
internal sealed record BarredRooms(int Event, ImmutableArray<int> Rooms) : ProblemRule
{
    internal override RuleKind Kind => BarredRoomsKind.Instance;

    internal override RuleTerms Terms => new() { Events = [Event], Rooms = Rooms };
}

internal sealed class BarredRoomsKind()
    : RuleKind("barred_room", "Held in a room that is barred to it", Family.OneEvent, ProblemTypes.Exams)
{
    public static BarredRoomsKind Instance { get; } = new();

    public override string Meaning => "Nobody sits an exam in any of some rooms.";

    public override ImmutableArray<string> TableNames => UnavailablePeriodsKind.Instance.TableNames;

    public override ImmutableArray<RuleSubject> Subjects =>
        [RuleSubject.One(SubjectType.Event, "The exam."), RuleSubject.Some(SubjectType.Room, "The rooms that it avoids.")];

    public override ProblemRule Make(RuleTerms terms) => new BarredRooms(terms.Events[0], terms.Rooms);

    /// <summary>One for each party in each such room.</summary>
    public override IEnumerable<Violation> Breaches(Problem problem, Timetable timetable) =>
        from bar in problem.Rules.OfType<BarredRooms>()
        from seating in timetable[bar.Event]?.Rooms ?? []
        where bar.Rooms.Contains(seating.Room)
        select BreachOf(bar, bar.Event) with { Room = seating.Room };
}
