using Timetabling.Model.Definitions;
using Timetabling.Model.Scoring;

namespace Timetabling.Model.Rules;

/// <summary>
/// A kind of rule on the period in which each of its events starts. A new one needs nothing on the boards: if it is hard,
/// <see cref="Diagnosis.Openings"/> takes the other periods away, and if it has a weight, they are priced from this.
/// </summary>
internal abstract class StartKind(string name, string fault) : RuleKind(name, fault, Family.OneEvent, ProblemTypes.Both)
{
    /// <summary>Whether a rule of this kind lets one of its events start in a period.</summary>
    /// <param name="length">How many periods the event lasts.</param>
    public abstract bool Allows(ProblemRule rule, int start, int length);

    public sealed override IEnumerable<Violation> Breaches(Problem problem, Timetable timetable) =>
        from rule in problem.Rules
        where rule.Kind == this
        from e in rule.Terms.Events
        where timetable[e] is { } at && !Allows(rule, at.Period, problem.LengthOf(e))
        select BreachOf(rule, e);
}
