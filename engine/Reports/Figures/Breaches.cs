using Timetabling.Model;
using Timetabling.Model.Scoring;

namespace Timetabling.Reports.Figures;

/// <summary>A timetable's breaches, cut down to what a person will read. There may be millions.</summary>
internal sealed class Breaches
{
    /// <summary>Enough to see what is wrong. `timetable check --explain` lists them all.</summary>
    private const int MostHard = 100;

    public Breaches(Problem problem, Timetable timetable)
    {
        var hard = ImmutableArray.CreateBuilder<Violation>();
        var tallies = new Dictionary<Rule, RuleTally>();
        foreach (var violation in Scorer.Violations(problem, timetable))
        {
            if (!violation.IsHard)
            {
                if (!tallies.TryGetValue(violation.Rule, out var tally))
                {
                    tally = new RuleTally(problem);
                    tallies[violation.Rule] = tally;
                }

                tally.Add(violation);
            }
            else if (hard.Count < MostHard)
            {
                hard.Add(violation);
            }
        }

        Hard = hard.ToImmutable();
        Soft = tallies.ToImmutableDictionary(tally => tally.Key, tally => tally.Value.Worst());
    }

    /// <summary>The first of them.</summary>
    public ImmutableArray<Violation> Hard { get; }

    /// <summary>For each soft rule that is broken.</summary>
    public ImmutableDictionary<Rule, Affected> Soft { get; }
}
