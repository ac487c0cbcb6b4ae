using Timetabling.Model;
using Timetabling.Solver.Courses;
using Timetabling.Solver.Exams;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Boards;

/// <summary>The tables that follow from a problem alone. They never change, so all of its boards share them.</summary>
internal abstract class Blueprint
{
    private readonly Grid<ulong> allowed;

    /// <param name="domain">The periods that an event could have if it were the only one.</param>
    protected Blueprint(Problem problem, Func<int, IEnumerable<int>> domain)
    {
        Problem = problem;
        Events = problem.Events.Length;
        Periods = problem.Periods.Length;
        Graph = new ConflictGraph(problem);
        PairRules = new PairRuleTable(problem);
        Sizes = [.. problem.Events.Select(e => e.Size)];

        int[] all = [.. Enumerable.Range(0, Periods)];
        Domains = [.. Enumerable.Range(0, Events).Select(e => domain(e).ToArray()).Select(own => own.Length == Periods ? all : own)];
        LeastUnplaced = Domains.Count(own => own.Length == 0);
        allowed = Bits.NewSets(Events, Periods);
        for (var e = 0; e < Events; e++)
        {
            foreach (var period in Domains[e])
            {
                allowed.Flip(e, period);
            }
        }
    }

    public Problem Problem { get; }

    public int Events { get; }

    public int Periods { get; }

    public ConflictGraph Graph { get; }

    public PairRuleTable PairRules { get; }

    public int[] Sizes { get; }

    /// <summary>For each event, in ascending order, the periods that it could have if it were the only one.</summary>
    public int[][] Domains { get; }

    /// <summary>No timetable leaves fewer events unplaced.</summary>
    public int LeastUnplaced { get; }

    public static Blueprint Of(Problem problem) => problem switch
    {
        ExamProblem exams => new ExamBlueprint(exams),
        CourseProblem courses => new CourseBlueprint(courses),
        _ => throw new ArgumentException("Unknown kind of problem.", nameof(problem)),
    };

    public bool Allows(int e, int period) => allowed.Has(e, period);

    /// <summary>A board with nothing placed.</summary>
    public abstract Board NewBoard();

    /// <summary>A board that holds as much of a timetable as the hard rules allow.</summary>
    public Board Load(Timetable timetable)
    {
        var board = NewBoard();
        foreach (var (e, at) in timetable.Placed)
        {
            board.TryRestore(e, at);
        }

        return board;
    }
}
