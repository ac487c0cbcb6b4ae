using System.Runtime.InteropServices;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver.Courses;
using Timetabling.Solver.Exams;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Boards;

/// <summary>The tables that follow from a problem alone. They never change, so all of its boards share them.</summary>
internal abstract class ProblemData
{
    private readonly Grid<ulong> allowed;

    protected ProblemData(Survey survey)
    {
        Survey = survey;
        var problem = survey.Problem;
        Events = problem.Events.Length;
        Periods = problem.Periods.Length;
        Graph = new ConflictGraph(survey.Clashes, Events);
        PairRules = new PairRuleTable(problem);
        Sizes = [.. problem.Events.Select(e => e.Size)];
        Lengths = [.. Enumerable.Range(0, Events).Select(problem.LengthOf)];
        LongestEvent = Lengths.Append(1).Max();
        Domains = [.. survey.Openings.Periods.Select(periods => ImmutableCollectionsMarshal.AsArray(periods)!)];
        PeriodCosts = Boards.PeriodCosts.Of(problem);
        LeastUnplaced = survey.LeastUnplaced();

        var pinned = problem.PinnedEvents();
        IsPinned = [.. Enumerable.Range(0, Events).Select(pinned.Contains)];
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

    public Survey Survey { get; }

    public Problem Problem => Survey.Problem;

    public int Events { get; }

    public int Periods { get; }

    public ConflictGraph Graph { get; }

    public PairRuleTable PairRules { get; }

    public int[] Sizes { get; }

    /// <summary>How many periods each event lasts.</summary>
    public int[] Lengths { get; }

    public int LongestEvent { get; }

    public bool HasLongEvents => LongestEvent > 1;

    /// <summary>For each event, in ascending order, the periods that it could have if it were the only one.</summary>
    public int[][] Domains { get; }

    /// <summary>For each event and period, what it pays there wherever the others are.</summary>
    public long[][] PeriodCosts { get; }

    /// <summary>For each period, the others that overlap it.</summary>
    public int[][] Overlapping { get; }

    public bool[] IsPinned { get; }

    /// <summary>No timetable leaves fewer events unplaced.</summary>
    public int LeastUnplaced { get; }

    public static ProblemData Of(Problem problem) => Of(new Survey(problem));

    public static ProblemData Of(Survey survey) =>
        survey.Problem switch
        {
            ExamProblem exams => new ExamData(exams, survey),
            CourseProblem courses => new CourseData(courses, survey),
            _ => throw new ArgumentException("Unknown kind of problem.", nameof(survey)),
        };

    public bool Allows(int e, int period) => allowed.Has(e, period);

    /// <summary>Whether two events that start in two periods would have one in common.</summary>
    public bool Overlap(int e, int period, int other, int otherPeriod) =>
        period < otherPeriod + Lengths.At(other) && otherPeriod < period + Lengths.At(e);

    /// <summary>A board with nothing placed.</summary>
    public abstract Board NewBoard();

    /// <summary>A board that holds as much of a timetable as the hard rules allow, if need be in other rooms.</summary>
    public Board Load(Timetable timetable)
    {
        var board = NewBoard();
        var refused = timetable
            .Placed.OrderBy(placed => !IsPinned[placed.Event])
            .Where(placed => !board.TryRestore(placed.Event, placed.At))
            .ToList();
        foreach (var (e, at) in refused)
        {
            board.TryPlace(e, at.Period);
        }

        return board;
    }
}
