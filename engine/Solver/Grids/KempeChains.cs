using System.Numerics;
using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Grids;

/// <summary>
/// Divides the events of two periods into Kempe chains: groups, joined by shared students or by hard pair rules, that
/// can change sides without a clash. Taking each chain in turn visits an event once, where drawing chains at random would
/// grow the longest again and again.
/// </summary>
internal sealed class KempeChains(GridBoard board)
{
    private readonly ConflictGraph graph = board.Data.Graph;
    private readonly PairRuleTable? rules = board.Data.PairRules.IsEmpty ? null : board.Data.PairRules;
    private readonly Grid<ulong> members = board.Members;
    private readonly int[] chain = new int[board.Data.Events];

    // The two periods' events that are in no chain yet, and the neighbours of those that are.
    private readonly ulong[] waiting = Bits.NewSet(board.Data.Events);
    private readonly ulong[] reached = Bits.NewSet(board.Data.Events);

    // No earlier word of `waiting` has a bit set.
    private int firstWord;
    private int length;

    public ReadOnlySpan<int> Chain => chain.AsSpan(0, length);

    /// <summary>Whether a pair rule may tie an event to others with which it shares no student.</summary>
    public bool IsTied(int e) => rules is not null && rules[e].Length > 0;

    /// <summary>Takes up two periods, with none of their chains visited.</summary>
    public void Begin(int period, int other)
    {
        Vectors.Or(members.Row(period), members.Row(other), waiting);
        Array.Clear(reached);
        firstWord = 0;
    }

    /// <summary>Leaves the two periods' remaining chains unvisited.</summary>
    public void End() => firstWord = waiting.Length;

    /// <summary>Starts the next chain with one event, which it returns; <see cref="Board.Nowhere"/> when none is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Start()
    {
        for (; firstWord < waiting.Length; firstWord++)
        {
            ref var word = ref waiting.At(firstWord);
            if (word != 0)
            {
                var e = (firstWord << 6) + BitOperations.TrailingZeroCount(word);
                word &= word - 1;
                length = 1;
                chain.At(0) = e;
                return e;
            }
        }

        return Board.Nowhere;
    }

    /// <summary>Grows the chain just started to its full length.</summary>
    /// <typeparam name="TNoRules">On if it is known that there are no pair rules.</typeparam>
    public void Grow<TNoRules>()
        where TNoRules : struct, ISwitch
    {
        var expanded = 0;
        var count = length;

        // The first word that may hold anything, rounded down to a whole vector.
        var start = firstWord & -Vector<ulong>.Count;
        while (expanded < count)
        {
            for (; expanded < count; expanded++)
            {
                graph.AddNeighbours(chain.At(expanded), reached);
                if (!TNoRules.IsOn && IsTied(chain.At(expanded)))
                {
                    AddTied(chain.At(expanded));
                }
            }

            for (var block = start; block < waiting.Length; block += Vector<ulong>.Count)
            {
                if ((Vectors.Load<ulong>(waiting, block) & Vectors.Load<ulong>(reached, block)) != Vector<ulong>.Zero)
                {
                    count = TakeReached(block, count);
                }
            }
        }

        length = count;
    }

    private void AddTied(int e)
    {
        foreach (var link in rules![e])
        {
            reached.At(link.Other >> 6) |= Bits.Of(link.Rule.IsHard) << link.Other;
        }
    }

    /// <summary>Moves one vector's waiting events that have been reached to the chain, and gives its new length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeReached(int block, int count)
    {
        for (var word = block; word < block + Vector<ulong>.Count; word++)
        {
            var found = waiting.At(word) & reached.At(word);
            waiting.At(word) ^= found;
            for (; found != 0; found &= found - 1)
            {
                chain.At(count++) = (word << 6) + BitOperations.TrailingZeroCount(found);
            }
        }

        return count;
    }
}
