using Timetabling.Model;
using Timetabling.Model.Rules;
using Timetabling.Solver.General.Tables;

namespace Timetabling.Solver.General.Sets;

/// <summary>A rule or a cost on a few events taken together. It keeps no tables, and is priced afresh from their times.</summary>
internal abstract class SetRule(int[] events)
{
    public int[] Events { get; } = events;

    public virtual bool IsHard => false;

    /// <summary>The most that placing one more of its events can take off its cost.</summary>
    public virtual long MostSaved => 0;

    /// <summary>For each event, the rules that it is in. Hard ones come first.</summary>
    public static SetRule[][] ByEvent(CourseProblem problem)
    {
        var weeksInTerm = new Lazy<int>(problem.WeeksInTerm);
        var stated =
            from rule in problem.Rules.OfType<DaysRule>()
            where rule.Weight != 0
            select new DayLimit(rule, weeksInTerm.Value, problem.AveragedCostStep);
        var ofCourses =
            from lectures in problem.Lectures()
            let spread = new LectureSpread([.. lectures], problem.Courses[lectures.Key], problem.Weights)
            where spread.CanCost
            select spread;
        var byEvent = (
            from rule in stated.Concat<SetRule>(ofCourses).OrderByDescending(rule => rule.IsHard)
            from e in rule.Events
            select (e, rule)
        ).ToLookup(named => named.e, named => named.rule);
        return [.. Enumerable.Range(0, problem.Events.Length).Select(e => byEvent[e].ToArray())];
    }

    /// <summary>For a hard rule, whether an event at one time is likely to be what keeps another out of a second.</summary>
    public virtual bool MayBeInTheWay(in Time placed, in Time wanted) => placed.SharesADateWith(wanted);

    /// <summary>Its whole cost, or <see cref="Boards.Board.Blocked"/> if it is hard and broken.</summary>
    /// <param name="times">Of all events.</param>
    public abstract long Cost(Time[] times);
}
