using System.Runtime.InteropServices;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;

namespace Timetabling.Solver.Boards;

/// <summary>
/// What a search may know of any problem, in tables that never change, so that all its boards and threads share them. A
/// period is only a number here: nothing says that periods are of one length, follow each other or do not overlap.
/// </summary>
internal abstract class ProblemData
{
    /// <param name="neighbours">What makes the conflict graph, if not the survey's clashes.</param>
    protected ProblemData(Survey survey, Clashes? neighbours = null)
    {
        Survey = survey;
        var problem = survey.Problem;
        Events = problem.Events.Length;
        Periods = problem.Periods.Length;
        Graph = new ConflictGraph(neighbours ?? survey.Clashes, Events);
        Sizes = [.. problem.Events.Select(e => e.Size)];
        Domains = [.. survey.Openings.Periods.Select(periods => ImmutableCollectionsMarshal.AsArray(periods)!)];
        LeastUnplaced = survey.LeastUnplaced();
        var pinned = problem.PinnedEvents();
        IsPinned = [.. Enumerable.Range(0, Events).Select(pinned.Contains)];
    }

    public Survey Survey { get; }

    public Problem Problem => Survey.Problem;

    /// <summary>How many events there are.</summary>
    public int Events { get; }

    /// <summary>How many periods there are.</summary>
    public int Periods { get; }

    public ConflictGraph Graph { get; }

    /// <summary>How many students each event has.</summary>
    public int[] Sizes { get; }

    /// <summary>For each event, in ascending order, the periods that it could have if it were the only one.</summary>
    public int[][] Domains { get; }

    public bool[] IsPinned { get; }

    /// <summary>No timetable leaves fewer events unplaced.</summary>
    public int LeastUnplaced { get; }

    /// <summary>Whether its board can have any <see cref="Standing.Breaches"/>.</summary>
    public virtual bool CarriesBreaches => false;

    /// <summary>About how many periods repair looks at in order to force an event in.</summary>
    public virtual int LooksInARepairStep => Periods;

    public static ProblemData Of(Problem problem) => Of(new Survey(problem));

    /// <summary>Chooses the kind of board that a problem is solved on, and prepares its tables.</summary>
    public static ProblemData Of(Survey survey) => BoardKinds.For(survey.Problem).Prepare(survey);

    /// <summary>Whether a period is in an event's domain.</summary>
    public abstract bool Allows(int e, int period);

    /// <summary>
    /// The periods in which an event would overlap another that is in a given period. Some may lie outside its domain.
    /// </summary>
    public abstract ReadOnlySpan<int> PeriodsOverlapping(int e, int other, int otherPeriod);

    /// <summary>The events that rules tie to an event. Placing it may close any of their periods, overlapping or not.</summary>
    public abstract ReadOnlySpan<int> EventsTiedTo(int e);

    /// <summary>The rooms that a search may name for an event, one at a time. If there are none, the board chooses.</summary>
    public abstract ImmutableArray<int> RoomChoices(int e);

    /// <summary>A board with nothing placed.</summary>
    public abstract Board NewBoard();

    /// <summary>A board that holds as much of a timetable as the hard rules allow, if need be in other rooms.</summary>
    public virtual Board Load(Timetable timetable)
    {
        var board = NewBoard();
        Restore(board, timetable);
        return board;
    }

    protected void Restore(Board board, Timetable timetable)
    {
        var refused = new List<(int Event, int Period)>();
        foreach (var (e, at) in timetable.Placed.OrderBy(placed => !IsPinned[placed.Event]))
        {
            if (!board.TryRestore(e, at))
            {
                refused.Add((e, at.Period));
            }
        }

        foreach (var (e, period) in refused)
        {
            board.TryPlace(e, period);
        }
    }
}
