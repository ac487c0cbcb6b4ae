using Timetabling.Model.Rules;
using Timetabling.Model.Scoring;

namespace Timetabling.Model.Definitions;

/// <summary>Why an event cannot go in a period, in two parts so that like reasons can be listed together.</summary>
/// <param name="Reason">Such as "it would break ". The culprits are written straight after it, so it ends in any space.</param>
/// <param name="Culprit">Such as "A before B (rules.csv, row 2)".</param>
internal sealed record Obstacle(string Reason, string Culprit);

/// <summary>What keeps an unplaced event out of a period, or null if nothing does.</summary>
internal delegate Obstacle? ObstacleFinder(int e, int period);

/// <summary>
/// The one definition of a kind of rule that users state. The tables, the contract, the scorer, the reasons for unplaced events
/// and the tests all work from the list in <see cref="RuleKinds"/>. docs/adding-a-rule.md walks through a new one.
/// </summary>
internal abstract class RuleKind(string name, string fault, Family family, ProblemTypes types)
    : Definition(name, fault, family, types)
{
    /// <summary>What a rule of this kind asks, as a sentence for those who choose a kind.</summary>
    public abstract string Meaning { get; }

    /// <summary>
    /// What a rules table may call it, the usual name first. Kinds that differ in their subjects may share one.
    /// </summary>
    public abstract ImmutableArray<string> TableNames { get; }

    /// <summary>What a rule of this kind names.</summary>
    public abstract ImmutableArray<RuleSubject> Subjects { get; }

    /// <summary>The numbers that a rule of this kind has.</summary>
    public virtual ImmutableArray<RuleParameter> Parameters => [];

    /// <summary>False if its rules are always hard.</summary>
    public virtual bool TakesWeight => true;

    /// <summary>
    /// Whether the solver may end with a hard rule of this kind broken, and say so. It keeps any other by leaving events out,
    /// which would not help here.
    /// </summary>
    public virtual bool MayStayBroken => false;

    /// <summary>Whether a hard rule of this kind can make what fits on one day depend on what is held on another.</summary>
    public bool JoinsDays => Family is not (Family.OneEvent or Family.SharedRoom);

    /// <summary>A hard rule of this kind. The terms have been checked against its subjects and parameters.</summary>
    public abstract ProblemRule Make(RuleTerms terms);

    /// <summary>What is wrong with terms that are each within their own limits, and the remedy; null if nothing is.</summary>
    public virtual string? FaultIn(RuleTerms terms) => null;

    /// <summary>The reference check: every breach of the problem's rules of this kind, found in the plainest way.</summary>
    public abstract IEnumerable<Violation> Breaches(Problem problem, Timetable timetable);

    /// <summary>
    /// Says how the hard rules of this kind keep a further event out of a timetable. It is null for the kinds that only narrow
    /// the periods, rooms and teachers open to an event, since <see cref="Diagnosis.UnplacedReasons"/> explains those itself.
    /// </summary>
    public virtual ObstacleFinder? ObstaclesIn(Problem problem, Timetable timetable) => null;

    /// <summary>One breach of a rule of this kind, which is hard or costs the rule's weight.</summary>
    protected Violation BreachOf(ProblemRule rule, params ImmutableArray<int> events) =>
        new(Rule, rule.Weight, events) { Source = rule.Source };
}
