using Timetabling.Model.Definitions;
using Timetabling.Model.Scoring;

namespace Timetabling.Model.Rules;

/// <summary>A teacher teaches nothing in some periods.</summary>
public sealed record UnavailableTeacher(int Teacher, ImmutableArray<int> Periods) : ProblemRule
{
    internal override RuleKind Kind => UnavailableTeacherKind.Instance;

    internal override RuleTerms Terms => new() { Teachers = [Teacher], Periods = Periods };
}

internal sealed class UnavailableTeacherKind()
    : RuleKind("unavailable_teacher", "Taught by a teacher who is unavailable", Family.OneEvent, ProblemTypes.Courses)
{
    public static UnavailableTeacherKind Instance { get; } = new();

    public override string Meaning => "A teacher teaches nothing in some periods.";

    public override ImmutableArray<string> TableNames => UnavailablePeriodsKind.Instance.TableNames;

    public override ImmutableArray<RuleSubject> Subjects =>
        [RuleSubject.One(SubjectType.Teacher, "The teacher."), RuleSubject.Some(SubjectType.ClosedPeriod, "When they are away.")];

    public override ProblemRule Make(RuleTerms terms) => new UnavailableTeacher(terms.Teachers[0], terms.Periods);

    /// <summary>One for each event and each period of it in which the teacher is away.</summary>
    public override IEnumerable<Violation> Breaches(Problem problem, Timetable timetable)
    {
        var eventsOf = timetable.EventsByTeacher();
        return from rule in problem.Rules.OfType<UnavailableTeacher>()
               from e in eventsOf[rule.Teacher]
               from period in problem.Covered(e, timetable[e]!.Period)
               where rule.Periods.AsSpan().Contains(period)
               select BreachOf(rule, e) with { Teacher = rule.Teacher };
    }
}
