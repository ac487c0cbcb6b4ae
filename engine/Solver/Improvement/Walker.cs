using System.Runtime.CompilerServices;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Improvement;

/// <summary>How far uphill a search may go.</summary>
internal interface IAcceptance
{
    long Allowance(ref Rng rng);
}

/// <summary>The inner loop of annealing and of the Great Deluge. The board keeps the best timetable that it meets.</summary>
internal sealed class Walker(Board board, SearchSegment segment, ulong seed)
{
    private const int Batch = 4096;

    // Keeping a timetable copies it, so a large one is kept at most once in this many accepted moves.
    private readonly int keepInterval = 1 + (board.Data.Events / 2048);
    private Rng rng = new(seed);
    private int untilKeep;

    /// <summary>Whether there is budget left, and anything to gain by it.</summary>
    public bool GoesOn => !segment.Best.IsPerfect && segment.Advance();

    /// <summary>Proposes one batch of moves, and makes those that are accepted.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Walk<TMoves, TAcceptance>(ref TMoves moves, TAcceptance acceptance)
        where TMoves : struct, IMoves
        where TAcceptance : struct, IAcceptance
    {
        var (random, count) = (rng, (int)Math.Min(Batch, segment.Meter.Left));
        for (var i = 0; i < count; i++)
        {
            var change = moves.Propose(ref random);
            if (change == Board.Blocked)
            {
                continue;
            }

            var allowance = acceptance.Allowance(ref random);
            if (change <= allowance && moves.TryApply(allowance) && --untilKeep <= 0)
            {
                untilKeep = segment.KeepIfBest() ? keepInterval : 0;
            }
        }

        rng = random;
        segment.Meter.Spend(count);
        if (segment.FillAGap(ref rng))
        {
            moves.Discard();
        }

        segment.KeepIfBest();
    }
}
