using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Timetabling.Solver.General.Tables;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Moves;

/// <summary>
/// A quick look at all the times of an unplaced event at once, with vectors. It finds most of what each would cost, and which
/// events are in the way, so that only the promising times need be priced exactly.
/// </summary>
internal sealed class TimeScan
{
    // As an event's mark, it counts as more events than any move ejects.
    private const int Immovable = -1;

    private readonly GeneralData data;
    private readonly GeneralBoard board;
    private readonly Time[] times;

    // For each event, the bit that it sets where it is in the way. So it is counted once, however many rules put it there.
    private readonly int[] marks;

    // For each time.
    private readonly float[] costs;
    private readonly float[] mendable;
    private readonly int[] blockers;

    private readonly int[] found;
    private TimeLanes[] lanes = [];
    private int count;

    public TimeScan(GeneralBoard board)
    {
        this.board = board;
        data = board.Data;
        times = board.Layout.Times;
        marks = [.. Enumerable.Range(0, data.Events).Select(e => data.HasOtherTimes(e) ? 1 << e : Immovable)];
        var most = data.Times.Select(list => list.RoughCosts.Length).DefaultIfEmpty().Max();
        costs = new float[most];
        mendable = new float[most];
        blockers = new int[most];
        found = new int[most];
    }

    private int Length => lanes.Length * Vector<int>.Count;

    /// <summary>The cost of the cheapest time, if nothing were in its way.</summary>
    public long LeastCost
    {
        get
        {
            var least = float.MaxValue;
            foreach (var cost in costs.AsSpan(0, Length))
            {
                least = cost < least ? cost : least;
            }

            return (long)least;
        }
    }

    /// <summary>The cost of the clashes at a time that a change of sections might mend.</summary>
    public float MendableAt(int option) => mendable[option];

    /// <param name="terms">What counts as being in the way, and what may be mended.</param>
    public void Scan(int e, Terms terms)
    {
        var list = data.Times.At(e);
        lanes = list.Lanes;
        for (var first = 0; first < Length; first += Vector<int>.Count)
        {
            Vectors.Load<float>(list.RoughCosts, first).StoreUnsafe(ref costs.At(first));
            Vector<float>.Zero.StoreUnsafe(ref mendable.At(first));
            Vector<int>.Zero.StoreUnsafe(ref blockers.At(first));
        }

        ScanGapLinks(e, terms);
        ScanTeachers(e);
        ScanStudents(e, terms);
        ScanTimeLinks(e, terms);
    }

    /// <summary>Lists the times that are within some limits, to be drawn by <see cref="Draw"/>.</summary>
    /// <param name="mostMended">How much of the cost of mendable clashes is left out of account.</param>
    public void Select(float budget, int mostBlockers, float mostMended)
    {
        var listed = 0;
        for (var first = 0; first < Length; first += Vector<float>.Count)
        {
            var tooMany = Vectors.Load<int>(blockers, first);
            for (var cleared = 0; cleared < mostBlockers; cleared++)
            {
                tooMany &= tooMany - Vector<int>.One;
            }

            var unmended = Vector.MaxNative(Vectors.Load<float>(mendable, first) - new Vector<float>(mostMended), default);
            var isAffordable = Vector.LessThanOrEqual(Vectors.Load<float>(costs, first) + unmended, new Vector<float>(budget));
            for (var fits = SignBits(isAffordable & Vector.IsZero(tooMany)); fits != 0; fits &= fits - 1)
            {
                found.At(listed++) = first + BitOperations.TrailingZeroCount(fits);
            }
        }

        count = listed;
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong SignBits(Vector<int> mask) =>
        Vector<int>.Count == Vector512<int>.Count ? mask.AsVector512().ExtractMostSignificantBits()
        : Vector<int>.Count == Vector256<int>.Count ? mask.AsVector256().ExtractMostSignificantBits()
        : mask.AsVector128().ExtractMostSignificantBits();

    private void ScanGapLinks(int e, Terms terms)
    {
        foreach (ref readonly var link in data.Links.Gaps.At(e).AsSpan())
        {
            if (terms.PutsInTheWay(link.Weight, link.Other, data))
            {
                Block(link.Other, link.Minutes);
            }
            else
            {
                Charge(link.Other, link.Minutes, link.Weight, costs);
            }
        }
    }

    private void ScanTeachers(int e)
    {
        if (data.Teachers.At(e).Length == 0)
        {
            return;
        }

        foreach (var teacher in data.Problem.CourseEvents[e].FixedTeachers)
        {
            foreach (var other in board.Layout.OfTeacher[teacher].Events)
            {
                Block(other, minutes: 0);
            }
        }
    }

    private void ScanStudents(int e, Terms terms)
    {
        var shared = board.Roster.Shared.At(e);
        var others = shared.Others;
        float clashCost = data.ClashCost;
        for (var index = 0; index < others.Length; index++)
        {
            var other = others[index];
            var people = shared.PeopleAt(index);
            if (terms.MendsClashes && data.CanMendAClash(e, other))
            {
                Charge(other, minutes: 0, clashCost * people, mendable);
            }
            else if (!terms.ClashPutsInTheWay(people, other, data))
            {
                Charge(other, minutes: 0, clashCost * people, costs);
            }
            else
            {
                Block(other, minutes: 0);
            }
        }
    }

    private void ScanTimeLinks(int e, Terms terms)
    {
        var options = data.Times.At(e).Times;
        foreach (ref readonly var link in data.Links.Others.At(e).AsSpan())
        {
            ref readonly var other = ref times.At(link.Other);
            if (!other.IsPlaced)
            {
                continue;
            }

            var isInTheWay = terms.PutsInTheWay(link.Weight, link.Other, data);
            var mark = isInTheWay ? marks.At(link.Other) : 0;
            var amount = isInTheWay ? 0 : (float)link.Weight;
            if (!link.HasVectors)
            {
                for (var option = 0; option < options.Length; option++)
                {
                    var holds = link.Holds(options[option], other, data.Catalogue);
                    costs.At(option) += holds ? 0 : amount;
                    blockers.At(option) |= holds ? 0 : mark;
                }

                continue;
            }

            var theirs = TimeLanes.Around(other, minutes: 0);
            var first = 0;
            foreach (ref readonly var mine in lanes.AsSpan())
            {
                var holds = link.Holds(mine, theirs);
                VectorAt(costs, first) += Vector.AndNot(new Vector<float>(amount), holds.As<int, float>());
                VectorAt(blockers, first) |= Vector.AndNot(new Vector<int>(mark), holds);
                first += Vector<int>.Count;
            }
        }
    }

    /// <summary>Adds an amount to the total of each time that is within some minutes of an event's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Charge(int other, int minutes, float amount, float[] totals)
    {
        var theirs = TimeLanes.Around(times.At(other), minutes);
        var amounts = new Vector<float>(amount);
        ref var total = ref VectorAt(totals, 0);
        foreach (ref readonly var mine in lanes.AsSpan())
        {
            total += amounts & mine.Overlaps(theirs).As<int, float>();
            total = ref Unsafe.Add(ref total, 1);
        }
    }

    /// <summary>Marks an event as in the way of each time that is within some minutes of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Block(int other, int minutes)
    {
        var theirs = TimeLanes.Around(times.At(other), minutes);
        var mark = new Vector<int>(marks.At(other));
        ref var marked = ref VectorAt(blockers, 0);
        foreach (ref readonly var mine in lanes.AsSpan())
        {
            marked |= mark & mine.Overlaps(theirs);
            marked = ref Unsafe.Add(ref marked, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<T> VectorAt<T>(T[] values, int first) => ref Unsafe.As<T, Vector<T>>(ref values.At(first));
}
