using Timetabling.Model.Scoring;
using Timetabling.Model.Scoring.Courses;
using Timetabling.Model.Scoring.Exams;

namespace Timetabling.Model.Definitions;

/// <summary>
/// The one definition of a cost: a fault that is paid for wherever it occurs, at one weight for the whole problem. The weights
/// table, the contract, the scorer and the tests all work from the lists in <see cref="CostKinds"/>.
/// </summary>
internal abstract class CostKind(string name, string fault, Family family, ProblemTypes types)
    : Definition(name, fault, family, types)
{
    /// <summary>
    /// Its weight unless the owner sets another; null if it is off until they do. These are judgements of how faults compare,
    /// not measurements: the unit is one student's mildest inconvenience.
    /// </summary>
    public required int? UsualWeight { get; init; }

    /// <summary>Whether it is paid for each student, which gives its weight a lower limit.</summary>
    public bool IsPerStudent { get; init; }

    public int MostWeight => IsPerStudent ? Limits.StudentWeight : Limits.Weight;

    /// <summary>Whether a problem has a weight above 0 for it, and something for it to apply to.</summary>
    public abstract bool IsPaidIn(Problem problem);
}

/// <summary>A number, other than its weight, that says what a cost is paid for, such as how many periods count as late.</summary>
/// <param name="Name">Its name in the weights table and in the contract.</param>
/// <param name="Get">Reads it from the public record of weights.</param>
/// <param name="Set">Gives a copy of that record with another value for it.</param>
internal sealed record CostSetting<TWeights>(string Name, int Most, Func<TWeights, int> Get, Func<TWeights, int, TWeights> Set);

/// <summary>A cost of one type of problem, with its place in the public record that holds that type's weights.</summary>
internal abstract class CostKind<TWeights>(string name, string fault, Family family, ProblemTypes types)
    : CostKind(name, fault, family, types)
{
    /// <summary>Reads its weight, which is null if the cost is not used.</summary>
    public required Func<TWeights, int?> Get { get; init; }

    /// <summary>Gives a copy of the weights with another weight for it.</summary>
    public required Func<TWeights, int?, TWeights> Set { get; init; }

    public ImmutableArray<CostSetting<TWeights>> Settings { get; init; } = [];

    /// <summary>If it is off and one of its settings is given, it is turned on at this weight.</summary>
    public int? WeightImpliedBySettings { get; init; }

    /// <summary>Whether a problem has anything for it to apply to. If not, it is left out of the score.</summary>
    public abstract bool AppliesTo(Problem problem);
}

internal sealed class ExamCost(string name, string fault, Family family)
    : CostKind<ExamWeights>(name, fault, family, ProblemTypes.Exams)
{
    /// <summary>What a session must have for the cost to apply.</summary>
    public Func<ExamProblem, bool> Needs { get; init; } = _ => true;

    /// <summary>The reference check: every breach at a price, found in the plainest way.</summary>
    public required Func<Session, Price, IEnumerable<Violation>> Breaches { get; init; }

    public override bool AppliesTo(Problem problem) => Needs((ExamProblem)problem);

    public override bool IsPaidIn(Problem problem) => Get(((ExamProblem)problem).Weights) > 0 && AppliesTo(problem);

    public Check Check(Session session) =>
        Scoring.Check.Soft(Rule, Get(session.Problem.Weights), price => Breaches(session, price));
}

internal sealed class CourseCost(string name, string fault, Family family)
    : CostKind<CourseWeights>(name, fault, family, ProblemTypes.Courses)
{
    /// <summary>What a week must have for the cost to apply.</summary>
    public Func<CourseProblem, bool> Needs { get; init; } = _ => true;

    /// <summary>The reference check: every breach at a price, found in the plainest way.</summary>
    public required Func<Week, Price, IEnumerable<Violation>> Breaches { get; init; }

    public override bool AppliesTo(Problem problem) => Needs((CourseProblem)problem);

    public override bool IsPaidIn(Problem problem) => Get(((CourseProblem)problem).Weights) > 0 && AppliesTo(problem);

    public Check Check(Week week) => Scoring.Check.Soft(Rule, Get(week.Weights), price => Breaches(week, price));
}
