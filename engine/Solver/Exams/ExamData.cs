using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>The unchanging tables of an exam problem. An exam takes one period, and periods may overlap.</summary>
internal sealed class ExamData : GridData
{
    // Carter's proximity cost: 16 for exams one period apart, halving with each period more, down to 1 at five apart.
    private const int ProximityReach = 5;

    // For each period, itself and those that overlap it.
    private readonly int[][] simultaneous;

    public ExamData(ExamProblem problem, Survey survey)
        : base(survey, FrontLoadCharges(problem))
    {
        simultaneous = [.. Overlapping.Select((others, period) => others.Prepend(period).ToArray())];
        PairCosts = TabulatePairCosts(problem);
        Rooms = problem.Rooms.IsEmpty ? null : new ExamRooms(problem, survey);
        LoadLimits = [.. problem.Rules.OfType<LoadLimit>().Select(limit => new LoadTable(limit, survey))];
        HasSideConstraints = Rooms is not null || LoadLimits.Length > 0 || !PairRules.IsEmpty;
        var hasNoPeriodCosts = PeriodCosts.Distinct().All(row => !row.AsSpan().ContainsAnyExcept(0));
        IsPlain =
            !HasSideConstraints
            && Overlapping.All(others => others.Length == 0)
            && Domains.All(domain => domain.Length == Periods)
            && hasNoPeriodCosts;
        EnsureSumsFit(problem);
    }

    /// <summary>What one student pays for having an exam in each of two periods.</summary>
    public Grid<int> PairCosts { get; }

    public ExamRooms? Rooms { get; }

    public LoadTable[] LoadLimits { get; }

    /// <summary>Whether there is anything for <see cref="SideConstraints"/> to keep.</summary>
    public bool HasSideConstraints { get; }

    /// <summary>Whether clashes and pair costs are the whole problem.</summary>
    public bool IsPlain { get; }

    public override ReadOnlySpan<int> PeriodsOverlapping(int e, int other, int otherPeriod) => simultaneous[otherPeriod];

    /// <summary>Those that seat the whole exam. The board splits one that fits no room alone.</summary>
    public override ImmutableArray<int> RoomChoices(int e) =>
        Survey.Openings.Rooms[e].RemoveAll(room => Problem.Rooms[room].Seats < Sizes[e]);

    public override Board NewBoard() => new ExamBoard(this);

    /// <summary>What large exams pay for being late in the session.</summary>
    private static IEnumerable<PeriodCharge> FrontLoadCharges(ExamProblem problem)
    {
        if (problem.Weights.FrontLoad is not { } weight)
        {
            return [];
        }

        int[] late = [.. Enumerable.Range(0, problem.Periods.Length).Where(problem.IsLate)];
        return problem.LargeExams().Select(e => new PeriodCharge(e, late, weight));
    }

    private static Grid<int> TabulatePairCosts(ExamProblem problem)
    {
        var periods = problem.Periods;
        var weights = problem.Weights;
        var gaps = new PeriodGaps(problem);
        var costs = new Grid<int>(periods.Length, periods.Length);
        for (var p = 0; p < periods.Length; p++)
        {
            for (var q = 0; q < periods.Length; q++)
            {
                // Periods that overlap have a gap of 0. That is a clash, which is forbidden rather than priced.
                var gap = gaps[p, q];
                if (gap == 0)
                {
                    continue;
                }

                var sameDay =
                    periods[p].Day != periods[q].Day ? 0
                    : gap == 1 ? weights.TwoInARow
                    : weights.TwoInADay;
                var proximity = gap <= ProximityReach ? weights.Proximity * (1 << (ProximityReach - gap)) : 0;
                var spread = gap <= weights.SpreadPeriods ? weights.Spread : 0;
                costs[p, q] = (sameDay ?? 0) + (proximity ?? 0) + (spread ?? 0);
            }
        }

        return costs;
    }

    /// <summary>One exam's pair costs are added up in 32 bits.</summary>
    private void EnsureSumsFit(ExamProblem problem)
    {
        var dearest = Enumerable.Range(0, Periods).Select(p => PairCosts.Row(p).ToArray().Max()).DefaultIfEmpty().Max();
        for (var e = 0; e < Events; e++)
        {
            if (Graph[e].Sum(edge => (long)edge.Students) * dearest > int.MaxValue)
            {
                throw new InputException(
                    $"The {problem.NameEvents(e)} has so many students that its cost could pass {int.MaxValue:N0}. "
                        + "Make the weights for close exams smaller."
                );
            }
        }
    }
}
