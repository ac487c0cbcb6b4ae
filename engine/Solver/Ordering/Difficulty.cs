using System.Runtime.InteropServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Fuzzy;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Ordering;

/// <summary>Weighs how hard each unplaced event of a board is to place, and keeps up as the board changes.</summary>
internal sealed class Difficulty
{
    // A mix of inputs is looked up by one number, which has room for three of so many bits.
    private const int BitsForAnInput = 21;

    private readonly Board board;
    private readonly ProblemData data;
    private readonly OrderingRecipe recipe;
    private readonly Mamdani? model;

    // The most that each of the recipe's measures can be, which scales it to the model's range of 0 to 1.
    private readonly double[] largest;
    private readonly bool usesSaturation;
    private readonly bool usesColouredDegree;

    // Few events differ in their inputs, so each mix of inputs is inferred once.
    private readonly Dictionary<long, double> inferred = [];

    // For each unplaced event: the periods open to it, their count, and how many of its neighbours are placed.
    private readonly Grid<ulong> open;
    private readonly int[] saturation;
    private readonly int[] colouredDegree;

    public Difficulty(Board board, OrderingRecipe recipe)
    {
        this.board = board;
        this.recipe = recipe;
        data = board.Data;
        model = recipe.IsFuzzy ? new Mamdani(recipe.Rules, recipe.Centres) : null;
        usesSaturation = recipe.Measures.Contains(Measure.Saturation);
        usesColouredDegree = recipe.Measures.Contains(Measure.ColouredDegree);
        open = Bits.NewSets(data.Events, data.Periods);
        saturation = new int[data.Events];
        colouredDegree = new int[data.Events];
        largest = [.. recipe.Measures.Select(Largest)];
    }

    /// <summary>Measures an unplaced event afresh, and gives its weight: the greater, the harder.</summary>
    public double Weigh(int e)
    {
        if (usesSaturation)
        {
            RecheckAll(e);
        }

        if (usesColouredDegree)
        {
            colouredDegree[e] = data.Graph[e].Count(edge => board.PeriodOf[edge.Event] != Board.Nowhere);
        }

        return WeightOf(e);
    }

    /// <summary>
    /// After an event has entered or left a period, gives the queued events that this affects their new weights.
    /// </summary>
    public void Update(int changed, int period, EventQueue queue)
    {
        if (usesColouredDegree)
        {
            foreach (var edge in data.Graph[changed].Where(edge => queue.Contains(edge.Event)))
            {
                colouredDegree[edge.Event] += board.PeriodOf[changed] == period ? 1 : -1;
                queue.Set(edge.Event, WeightOf(edge.Event));
            }
        }

        if (usesSaturation)
        {
            UpdateSaturation(changed, period, queue);
        }
    }

    private void UpdateSaturation(int changed, int period, EventQueue queue)
    {
        void Refresh(int e)
        {
            if (queue.Contains(e) && RecheckAround(e, changed, period))
            {
                queue.Set(e, WeightOf(e));
            }
        }

        if (board.RoomsClosePeriods)
        {
            foreach (var e in board.Unplaced.Members)
            {
                Refresh(e);
            }
        }
        else
        {
            foreach (var edge in data.Graph[changed])
            {
                Refresh(edge.Event);
            }

            foreach (var other in board.OthersKeptApartFrom(changed))
            {
                Refresh(other);
            }
        }

        foreach (var tied in data.EventsTiedTo(changed))
        {
            if (queue.Contains(tied))
            {
                queue.Set(tied, Weigh(tied));
            }
        }
    }

    private void RecheckAll(int e)
    {
        foreach (var period in data.Domains[e])
        {
            Recheck(e, period);
        }
    }

    /// <summary>Rechecks the starts at which an event would overlap another, which has entered or left a period.</summary>
    private bool RecheckAround(int e, int other, int otherPeriod)
    {
        var changed = false;
        foreach (var period in data.PeriodsOverlapping(e, other, otherPeriod))
        {
            changed |= Recheck(e, period);
        }

        return changed;
    }

    /// <summary>Returns whether the event's saturation changed.</summary>
    private bool Recheck(int e, int period)
    {
        var isOpen = board.IsOpen(e, period);
        if (isOpen == open.Has(e, period))
        {
            return false;
        }

        open.Flip(e, period);
        saturation[e] += isOpen ? 1 : -1;
        return true;
    }

    private double WeightOf(int e)
    {
        var measures = recipe.Measures;
        if (model is null)
        {
            return measures[0] == Measure.Saturation ? data.Periods - saturation[e] : Value(measures[0], e);
        }

        long key = 0;
        Span<double> inputs = stackalloc double[measures.Length];
        for (var i = 0; i < measures.Length; i++)
        {
            var value = Value(measures[i], e);
            key = (key << BitsForAnInput) | value;
            inputs[i] = value / largest[i];
        }

        ref var weight = ref CollectionsMarshal.GetValueRefOrAddDefault(inferred, key, out var known);
        if (!known)
        {
            weight = model.Infer(inputs);
        }

        return weight;
    }

    private long Value(Measure measure, int e) =>
        measure switch
        {
            Measure.Degree => data.Graph[e].Length,
            Measure.Enrolment => data.Sizes[e],
            Measure.Saturation => saturation[e],
            Measure.ColouredDegree => colouredDegree[e],
            _ => data.Graph[e].Sum(edge => (long)edge.Students),
        };

    private double Largest(Measure measure) =>
        measure == Measure.Saturation
            ? data.Periods
            : Enumerable.Range(0, data.Events).Select(e => Value(measure, e)).Append(1).Max();
}
