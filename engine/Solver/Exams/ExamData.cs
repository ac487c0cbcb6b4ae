using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Office;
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
        : base(survey, FrontLoadCharges(problem), NeighboursOf(problem, survey))
    {
        AllowsClashes = !problem.ForbidsStudentClashes;
        var clock = new ExamClock(problem);
        simultaneous = [.. Overlapping.Select((others, period) => others.Prepend(period).ToArray())];
        PairCosts = TabulatePairCosts(problem, clock);
        Rooms = problem.Rooms.IsEmpty ? null : new ExamRooms(problem, survey);
        LoadLimits = [.. problem.Rules.OfType<LoadLimit>().Select(limit => new LoadTable(limit, survey))];
        Ties = TieTable.For(problem, survey, clock, Graph);
        Days = DayLoads.Table.For(problem);
        HasSideConstraints = Rooms is not null || LoadLimits.Length > 0 || !PairRules.IsEmpty || Ties is not null;
        HasOverlaps = Overlapping.Any(others => others.Length > 0);
        var hasNoPeriodCosts = PeriodCosts.Distinct().All(row => !row.AsSpan().ContainsAnyExcept(0));
        IsPlain =
            !HasSideConstraints
            && !AllowsClashes
            && Days is null
            && !HasOverlaps
            && Domains.All(domain => domain.Length == Periods)
            && hasNoPeriodCosts;
        EnsureSumsFit(problem);
    }

    /// <summary>What one student pays for having an exam in each of two periods.</summary>
    public Grid<int> PairCosts { get; }

    public ExamRooms? Rooms { get; }

    public LoadTable[] LoadLimits { get; }

    /// <summary>Null if no extra time, rule on rest or examiner ties two exams.</summary>
    public TieTable? Ties { get; }

    /// <summary>Null if uneven days cost nothing.</summary>
    public DayLoads.Table? Days { get; }

    /// <summary>Whether a student's clash is one more of the <see cref="PairCosts"/>, rather than forbidden.</summary>
    public bool AllowsClashes { get; }

    /// <summary>Whether any two periods overlap. Most sessions have none that do, and skip looking.</summary>
    public bool HasOverlaps { get; }

    /// <summary>Whether there is anything for <see cref="SideConstraints"/> to keep.</summary>
    public bool HasSideConstraints { get; }

    /// <summary>Whether clashes and pair costs are the whole problem.</summary>
    public bool IsPlain { get; }

    public override ReadOnlySpan<int> PeriodsOverlapping(int e, int other, int otherPeriod) => simultaneous[otherPeriod];

    public override ReadOnlySpan<int> EventsTiedTo(int e) =>
        Ties is null ? base.EventsTiedTo(e) : (int[])[.. base.EventsTiedTo(e), .. Ties.HardPartnersOf(e)];

    /// <summary>Those that seat the whole exam. The board splits one that fits no room alone, or has parties.</summary>
    public override ImmutableArray<int> RoomChoices(int e) =>
        Rooms?.IsSimple(e) == true ? Survey.Openings.Rooms[e].RemoveAll(room => Problem.Rooms[room].Seats < Sizes[e]) : [];

    /// <summary>Candidates who have seats keep their rooms, whoever has entered or withdrawn since.</summary>
    public override Board Load(Timetable timetable) =>
        base.Load(timetable.HasSeats ? HeadCounts.Refitted((ExamProblem)Problem, timetable) : timetable);

    public override Board NewBoard() => new ExamBoard(this);

    /// <summary>Exams that share students are neighbours even if they may clash, since their distance has a price.</summary>
    private static Clashes NeighboursOf(ExamProblem problem, Survey survey) =>
        problem.ForbidsStudentClashes ? survey.Clashes : new Clashes(problem, survey.Sittings, evenIfACost: true);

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

    private static Grid<int> TabulatePairCosts(ExamProblem problem, ExamClock clock)
    {
        var periods = problem.Periods;
        var weights = problem.Weights;
        var costs = new Grid<int>(periods.Length, periods.Length);
        for (var p = 0; p < periods.Length; p++)
        {
            for (var q = 0; q < periods.Length; q++)
            {
                // Periods that overlap have a gap of 0. That is a clash, which is forbidden unless it has a weight.
                var (gap, isOneDay, isBackToBack) = clock.Between(p, q);
                if (gap == 0)
                {
                    costs[p, q] = weights.StudentClash ?? 0;
                    continue;
                }

                var sameDay =
                    isBackToBack ? weights.TwoInARow
                    : isOneDay ? weights.TwoInADay
                    : 0;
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
