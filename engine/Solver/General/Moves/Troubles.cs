using Timetabling.Solver.General.Workloads;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Moves;

/// <summary>While a timetable is being repaired, draws the events that are at or near its faults.</summary>
internal sealed class Troubles(GeneralBoard board, Breaches breaches)
{
    // An event that is out is drawn this many times as often as a workload that has a breach.
    private const int DrawsOfOneThatIsOut = 2;

    // Out of 100. In a full week, a cure needs others to make room first: those with the same students or teachers, or theirs.
    private const int OfEventsNearby = 40;
    private const int MostStepsAway = 3;
    private const int StepsByATeacher = 40;

    // Out of 100, of a workload's own events. The others may be needed to fill a gap or a thin day.
    private const int OnDaysAtFault = 60;

    // Out of 100, likewise. A breach that no single move lessens needs the rest.
    private const int MustRelieveIt = 60;

    public bool AreThereAny => breaches.Workloads.Count > 0 || !board.IsAsFullAsCanBe;

    /// <param name="toRelieve">The workload whose breach the event's move must lessen, if any.</param>
    public int Draw(out Workload? toRelieve, ref Rng rng)
    {
        toRelieve = null;
        var drawn = rng.Below(breaches.Workloads.Count + (DrawsOfOneThatIsOut * board.Unplaced.Count));
        var load = drawn < breaches.Workloads.Count ? breaches.Workloads[drawn] : null;
        if (rng.Below(100) < OfEventsNearby)
        {
            return Near(load?.AnyEvent(days: 0, ref rng) ?? board.Unplaced.Pick(ref rng), ref rng);
        }

        if (load is null)
        {
            return board.Unplaced.Pick(ref rng);
        }

        toRelieve = rng.Below(100) < MustRelieveIt ? load : null;
        return load.AnyEvent(rng.Below(100) < OnDaysAtFault ? load.DaysAtFault() : 0, ref rng);
    }

    private int Near(int e, ref Rng rng)
    {
        for (var steps = 1 + rng.Below(MostStepsAway); steps > 0; steps--)
        {
            var teachers = board.Data.Teachers[e];
            var others =
                teachers.Length > 0 && rng.Below(100) < StepsByATeacher
                    ? board.Layout.OfTeacher[teachers[rng.Below(teachers.Length)]].Events
                    : board.Roster.Shared[e].Others;
            e = others.Length == 0 ? e : others[rng.Below(others.Length)];
        }

        return e;
    }
}
