using System.Numerics;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Moves;

/// <summary>
/// A quick look at all the times of an unplaced event at once, with vectors. It finds most of what each would cost, and how many
/// events are in the way, so that only the promising times need be priced exactly.
/// </summary>
internal sealed class TimeScan
{
    private readonly GeneralData data;
    private readonly GeneralBoard board;
    private readonly float[] costs;
    private readonly float[] avoidable;
    private readonly float[] blockers;
    private readonly int[] found;
    private int length;
    private int count;

    public TimeScan(GeneralBoard board)
    {
        this.board = board;
        data = board.Data;
        var most = data.Times.Select(list => list.RoughCosts.Length).DefaultIfEmpty().Max();
        costs = new float[most];
        avoidable = new float[most];
        blockers = new float[most];
        found = new int[most];
    }

    /// <summary>The cost of the clashes at a time that a change of sections might mend.</summary>
    public float AvoidableAt(int option) => avoidable[option];

    public void Scan(int e)
    {
        var list = data.Times.At(e);
        var lanes = list.Lanes;
        var times = board.Layout.Times;
        length = list.RoughCosts.Length;
        list.RoughCosts.AsSpan().CopyTo(costs);
        avoidable.AsSpan(0, length).Clear();
        blockers.AsSpan(0, length).Clear();
        foreach (ref readonly var link in data.Links.Gaps.At(e).AsSpan())
        {
            var isHard = link.Weight == Board.Blocked;
            lanes.Charge(times.At(link.Other), link.Minutes, isHard ? 1 : link.Weight, isHard ? blockers : costs);
        }

        foreach (var teacher in data.Problem.CourseEvents[e].FixedTeachers)
        {
            foreach (var other in board.Layout.OfTeacher[teacher].Events)
            {
                lanes.Charge(times.At(other), 0, 1, blockers);
            }
        }

        ScanStudents(e);
        ScanTimeLinks(e);
    }

    /// <summary>Lists the times that are within some limits, to be drawn by <see cref="Draw"/>.</summary>
    /// <param name="mendable">How much of the cost of avoidable clashes is left out of account.</param>
    public void Select(float budget, int mostBlockers, float mendable)
    {
        count = 0;
        for (var first = 0; first < length; first += Vector<float>.Count)
        {
            var unmended = Vector.Max(Vectors.Load<float>(avoidable, first) - new Vector<float>(mendable), Vector<float>.Zero);
            var fits = Vector.LessThanOrEqual(Vectors.Load<float>(costs, first) + unmended, new Vector<float>(budget))
                & Vector.LessThanOrEqual(Vectors.Load<float>(blockers, first), new Vector<float>(mostBlockers));
            for (var lane = 0; lane < Vector<float>.Count; lane++)
            {
                found.At(count) = first + lane;
                count -= fits[lane];
            }
        }
    }

    /// <summary>One of the listed times at random, each once; -1 when none is left.</summary>
    public int Draw(ref Rng rng)
    {
        if (count == 0)
        {
            return -1;
        }

        ref var drawn = ref found.At(rng.Below(count));
        var option = drawn;
        drawn = found.At(--count);
        return option;
    }

    private void ScanStudents(int e)
    {
        var lanes = data.Times.At(e).Lanes;
        var times = board.Layout.Times;
        var shared = board.Roster.Shared.At(e);
        var others = shared.Others;
        var isAvoidable = data.IsAvoidable;
        var unavoidable = isAvoidable[e] ? avoidable : costs;
        float clashCost = data.ClashCost;
        if (!data.ForbidsClashes)
        {
            for (var index = 0; index < others.Length; index++)
            {
                var other = others[index];
                lanes.Charge(times.At(other), 0, clashCost * shared.PeopleAt(index), isAvoidable.At(other) ? avoidable : unavoidable);
            }

            return;
        }

        for (var index = 0; index < others.Length; index++)
        {
            var other = others[index];
            var canMend = isAvoidable[e] || isAvoidable[other];
            lanes.Charge(times.At(other), 0, canMend ? clashCost * shared.PeopleAt(index) : 1, canMend ? avoidable : blockers);
        }
    }

    private void ScanTimeLinks(int e)
    {
        var options = data.Times.At(e).Times;
        foreach (ref readonly var link in data.Links.Others.At(e).AsSpan())
        {
            var other = board.Layout.Times.At(link.Other);
            var totals = link.Weight == Board.Blocked ? blockers : costs;
            float amount = link.Weight == Board.Blocked ? 1 : link.Weight;
            for (var option = 0; option < options.Length && other.IsPlaced; option++)
            {
                totals.At(option) += link.Holds(options[option], other, data.Catalogue) ? 0 : amount;
            }
        }
    }
}
