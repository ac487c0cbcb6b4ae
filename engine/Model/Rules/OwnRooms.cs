using Timetabling.Model.Definitions;
using Timetabling.Model.Scoring;

namespace Timetabling.Model.Rules;

/// <summary>Some exams may share rooms with each other, and with no other exam. It is hard, whatever its weight.</summary>
public sealed record OwnRooms(ImmutableArray<int> Exams) : ProblemRule
{
    internal override RuleKind Kind => OwnRoomsKind.Instance;

    internal override RuleTerms Terms => new() { Events = Exams };
}

/// <summary>It also checks <see cref="Exam.OwnRoom"/>, which is such a rule about one exam.</summary>
internal sealed class OwnRoomsKind()
    : RuleKind("own_room", "An exam that needs a room to itself shares it", Family.SharedRoom, ProblemTypes.Exams)
{
    public static OwnRoomsKind Instance { get; } = new();

    public override string Meaning => "Some exams may share rooms with each other, and with no other exam.";

    public override ImmutableArray<string> TableNames => ["own_room"];

    public override ImmutableArray<RuleSubject> Subjects => [RuleSubject.Some(SubjectType.Event, "The exams.")];

    public override bool TakesWeight => false;

    public override ProblemRule Make(RuleTerms terms) => new OwnRooms(terms.Events);

    /// <summary>One for each exam and room in which one of the exam's rules leaves out another exam that is there.</summary>
    public override IEnumerable<Violation> Breaches(Problem problem, Timetable timetable)
    {
        var sharing = new RoomSharing(problem);
        return from booking in problem.Bookings(timetable)
               from exam in booking
               let rules = sharing.RulesOn(exam.Event)
               let broken = rules.FirstOrDefault(rule => booking.Any(other => !rule.Exams.Contains(other.Event)))
               where broken is not null
               select BreachOf(broken, exam.Event) with { Cost = null, Room = booking.Key.Room };
    }
}
