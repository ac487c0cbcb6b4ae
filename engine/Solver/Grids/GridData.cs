using Timetabling.Model.Diagnosis;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Grids;

/// <summary>
/// The unchanging tables of a problem whose events all choose from one short list of periods, so that a table can afford
/// a cell for each event and period, or for each two periods.
/// </summary>
internal abstract class GridData : ProblemData
{
    // The domains again, as bitsets.
    private readonly Grid<ulong> allowed;
    private readonly int[][] tiedEvents;

    protected GridData(Survey survey, IEnumerable<PeriodCharge> charges, Clashes? neighbours = null)
        : base(survey, neighbours)
    {
        var problem = survey.Problem;
        PairRules = new PairRuleTable(problem);
        tiedEvents = [.. Enumerable.Range(0, Events).Select(e => Array.ConvertAll(PairRules[e], link => link.Other))];
        PeriodCosts = Grids.PeriodCosts.Of(problem, charges);
        int[] periods = [.. Enumerable.Range(0, Periods)];
        Overlapping =
        [
            .. periods.Select(period => periods.Where(other => other != period && problem.Overlap(period, other)).ToArray()),
        ];
        allowed = Bits.NewSets(Events, Periods);
        for (var e = 0; e < Events; e++)
        {
            foreach (var period in Domains[e])
            {
                allowed.Flip(e, period);
            }
        }
    }

    public PairRuleTable PairRules { get; }

    /// <summary>For each event and period, what it pays there wherever the others are.</summary>
    public long[][] PeriodCosts { get; }

    /// <summary>For each period, the others that overlap it.</summary>
    public int[][] Overlapping { get; }

    public sealed override bool Allows(int e, int period) => allowed.Has(e, period);

    public override ReadOnlySpan<int> EventsTiedTo(int e) => tiedEvents[e];
}
