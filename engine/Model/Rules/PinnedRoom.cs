using Timetabling.Model.Definitions;
using Timetabling.Model.Scoring;

namespace Timetabling.Model.Rules;

/// <summary>An event uses no room but these. That does not bind the rooms for an exam's arrangements.</summary>
public sealed record PinnedRoom(int Event, ImmutableArray<int> Rooms) : ProblemRule
{
    internal override RuleKind Kind => PinnedRoomKind.Instance;

    internal override RuleTerms Terms => new() { Events = [Event], Rooms = Rooms };
}

internal sealed class PinnedRoomKind()
    : RuleKind("pinned_room", "Not held where it is pinned", Family.OneEvent, ProblemTypes.Both)
{
    public static PinnedRoomKind Instance { get; } = new();

    public override string Meaning => "An event uses no room but some.";

    public override ImmutableArray<string> TableNames => PinnedPeriodKind.Instance.TableNames;

    public override ImmutableArray<RuleSubject> Subjects =>
        [RuleSubject.One(SubjectType.Event, "The event."), RuleSubject.Some(SubjectType.Room, "The rooms that it may use.")];

    public override ProblemRule Make(RuleTerms terms) => new PinnedRoom(terms.Events[0], terms.Rooms);

    public override IEnumerable<Violation> Breaches(Problem problem, Timetable timetable) =>
        from pin in problem.Rules.OfType<PinnedRoom>()
        where timetable[pin.Event] is { } at && at.RoomsOf(Party.Main).Any(seating => !pin.Rooms.Contains(seating.Room))
        select BreachOf(pin, pin.Event);
}
