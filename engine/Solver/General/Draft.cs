using System.Runtime.InteropServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.General.Students;
using Timetabling.Solver.General.Workloads;

namespace Timetabling.Solver.General;

/// <summary>
/// A change to the general board that is made step by step, in order to learn its cost, and then committed or undone. The steps
/// that move events all come before those that move students.
/// </summary>
internal sealed class Draft(GeneralBoard board, Diaries? diaries, WorkloadBook? workloads, Breaches? breaches)
{
    private readonly Layout layout = board.Layout;
    private readonly Roster roster = board.Roster;
    private readonly List<int> moved = [];
    private readonly UndoLog<Place> places = new();
    private readonly List<WayStep> ways = [];
    private readonly StudentDay[] week = new StudentDay[board.Data.Catalogue.Slots.Days];

    /// <summary>What the steps so far add to the board's cost, and to the charge for its <see cref="Breaches"/>.</summary>
    public long Change { get; private set; }

    /// <summary>A point to which <see cref="UndoWaysTo"/> can go back.</summary>
    public (int Steps, long Change) Mark => (ways.Count, Change);

    public bool HasMoved(int e) => moved.Contains(e);

    /// <summary>Takes a placed event out, and gives what that saves.</summary>
    public long Lift(int e)
    {
        var place = layout.Places[e];
        Remember(e);
        Take(e);
        var saved = board.Pricer.Of(e, place, isKnownToFit: true);
        Change -= saved;
        return saved;
    }

    /// <param name="cost">As the <see cref="PlacePricer"/> has just given it.</param>
    public void Put(int e, in Place place, long cost)
    {
        Remember(e);
        Set(e, place);
        Change += cost;
    }

    /// <summary>Takes an attendee out of the sections of one request, and gives what that saves.</summary>
    public long Leave(Attendee attendee, int request)
    {
        var way = attendee.WayOf[request];
        ways.Add(new WayStep(attendee, request, Before: way));
        roster.Try(attendee, request, Attendee.NoWay);
        var saved = board.WayPricer.Of(attendee, attendee.Requests[request].Ways[way], board.WayPricer.ReadWeek(attendee, week));
        Change -= saved;
        return saved;
    }

    /// <param name="cost">As the <see cref="WayPricer"/> has just given it.</param>
    public void Join(Attendee attendee, int request, int way, long cost)
    {
        ways.Add(new WayStep(attendee, request, Before: Attendee.NoWay));
        roster.Try(attendee, request, way);
        Change += cost;
    }

    /// <summary>Divides a group, outside any change. It costs nothing.</summary>
    public Attendee Divide(Attendee whole, int people)
    {
        var part = roster.Divide(whole, people);
        diaries?.Refresh(whole);
        diaries?.Refresh(part);
        breaches?.Divide(whole, part);
        return part;
    }

    public void UndoWaysTo((int Steps, long Change) mark)
    {
        Rewind(mark.Steps);
        CollectionsMarshal.SetCount(ways, mark.Steps);
        Change = mark.Change;
    }

    public void Undo()
    {
        UndoWaysTo((0, 0));
        places.Undo(new Undoing(this));
        moved.Clear();
    }

    public void Commit()
    {
        CommitWays();
        foreach (var e in moved)
        {
            board.Record(e);
        }

        board.Charge(Change);
        Change = 0;
        places.Commit();
        moved.Clear();
    }

    private void Remember(int e)
    {
        if (!HasMoved(e))
        {
            moved.Add(e);
            places.Record(e, layout.Places[e]);
        }
    }

    private void Take(int e)
    {
        if (layout.Places[e].IsSomewhere)
        {
            diaries?.Remove(e);
            workloads?.Remove(e);
            layout.Take(e);
        }
    }

    private void Set(int e, in Place place)
    {
        if (place.IsSomewhere)
        {
            layout.Put(e, place);
            diaries?.Add(e);
            workloads?.Add(e);
        }
    }

    private void Rewind(int steps)
    {
        for (var step = ways.Count - 1; step >= steps; step--)
        {
            roster.Try(ways[step].Attendee, ways[step].Request, ways[step].Before);
        }
    }

    /// <summary>
    /// The trial's steps are taken back and made again in full. Leaving is a step only where no joining follows it.
    /// </summary>
    private void CommitWays()
    {
        foreach (ref var step in CollectionsMarshal.AsSpan(ways))
        {
            step = step with { After = step.Attendee.WayOf[step.Request] };
        }

        Rewind(0);
        foreach (var (attendee, request, _, after) in ways)
        {
            if (attendee.WayOf[request] != after)
            {
                roster.Enrol(attendee, request, after);
                diaries?.Refresh(attendee);
                workloads?.Refresh(attendee);
            }
        }

        ways.Clear();
    }

    /// <param name="After">The way that the whole change leaves it with. It is known only when the change is committed.</param>
    private readonly record struct WayStep(Attendee Attendee, int Request, int Before, int After = Attendee.NoWay);

    private readonly struct Undoing(Draft draft) : IUndoable<Place>
    {
        public void TakeOut(int e) => draft.Take(e);

        public void PutBack(int e, in Place place) => draft.Set(e, place);
    }
}
