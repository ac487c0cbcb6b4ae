using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Exams;

/// <summary>Picks two periods at random, then proposes each of their Kempe chains in turn.</summary>
internal struct ExamMoves(ExamBoard board, ExamBlueprint blueprint) : IMoves
{
    private readonly KempeChains chains = new(board);
    private readonly Grid<int> shared = board.Shared;
    private readonly int[] periodOf = board.PeriodOf;

    // For each period, what a student with an exam there pays more when another of their exams goes from `from` to `to`.
    private readonly int[] slope = new int[Grid<int>.Padded(blueprint.Periods)];
    private int from;
    private int to;
    private long change;

    // The largest exams settle while all else is still loose, and the smallest only at the very end.
    public readonly (double Hot, double Cold) Temperatures(double meanRise, double leastRise) => (2 * meanRise, 1.5 * leastRise);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Propose(ref Rng rng)
    {
        var first = chains.Start();
        if (first == Board.Nowhere)
        {
            BeginPair(ref rng);
            return Board.Blocked;
        }

        if (shared[first, from + to - periodOf.At(first)] != 0)
        {
            chains.Grow();
        }

        long sum = 0;
        foreach (var e in chains.Chain)
        {
            var rise = Vectors.Dot(shared.Row(e), slope);
            sum += rise * (periodOf.At(e) == from ? 1 : -1);
        }

        return change = sum;
    }

    public readonly bool TryApply(long allowance)
    {
        board.Exchange(chains.Chain, from, to, change);
        return true;
    }

    private void BeginPair(ref Rng rng)
    {
        if (blueprint.Periods < 2)
        {
            return;
        }

        (from, to) = rng.TwoBelow(blueprint.Periods);
        chains.Begin(from, to);
        Vectors.Subtract(blueprint.PairCosts.Row(to), blueprint.PairCosts.Row(from), slope);

        // Neighbours in the two periods are in one chain, and stay as far apart as they were.
        slope[from] = slope[to] = 0;
    }
}
