using Timetabling.Model.Rules;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>Two course events that share people, yet are pinned to overlap or are to start together.</summary>
internal static class ForcedClashes
{
    public static IEnumerable<Finding> Find(Survey survey) => survey.Problem.AllowsJointSittings ? [] : FindAll(survey);

    private static IEnumerable<Finding> FindAll(Survey survey)
    {
        var (problem, periods) = (survey.Problem, survey.Openings.Periods);
        var pinned = problem.PinnedEvents();
        var tied = survey.Sittings.OfSeveral().SelectMany(sitting => sitting);
        foreach (var e in pinned.Union(tied).Order())
        {
            foreach (var other in survey.Clashes[e].Select(edge => edge.Event).Where(other => other > e))
            {
                string Cause() => survey.Clashes.Cause([e, other]);

                if (survey.Sittings.AreTogether(e, other) && survey.Openings.SurelyShareAWeek(e, other))
                {
                    var rules = problem.Pairs(PairKinds.SameTime).Where(rule => survey.Sittings.AreTogether(e, rule.First));
                    yield return new Finding(
                        "contradictory_rules",
                        $"The {problem.NameEvents(e, other)} must start together{Cite(rules)}, "
                            + $"but clash because of {Cause()}.",
                        "Remove the rule, or give the events different people.",
                        ContradictoryRules.EventsOf(rules),
                        1
                    );
                }
                else if (
                    pinned.Contains(e)
                    && pinned.Contains(other)
                    && periods[e] is [var start]
                    && periods[other] is [var otherStart]
                    && problem.TimeOf(e, start).Overlaps(problem.TimeOf(other, otherStart))
                )
                {
                    yield return new Finding(
                        "clashing_pins",
                        $"The {problem.NameEvents(e, other)} are pinned to {problem.PeriodName(start)} and "
                            + problem.PeriodName(otherStart)
                            + Cite([.. survey.Openings.RulesOn(e), .. survey.Openings.RulesOn(other)])
                            + $", but clash because of {Cause()}.",
                        "Move or remove a pin.",
                        [e, other],
                        1
                    );
                }
            }
        }
    }
}
