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
    // The clock is read and the temperature set once a batch. A larger one spends less on that, and reacts later.
    private const int Batch = 4096;

    // Keeping a timetable copies it. So after keeping one, the search waits an accepted move for each so many of its events.
    private const int EventsCopiedForAMove = 2048;

    private readonly int keepInterval = 1 + (board.Data.Events / EventsCopiedForAMove);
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
        // A local copy of the generator can stay in a register.
        var random = rng;
        var count = (int)Math.Min(Batch, segment.Meter.Left);
        for (var i = 0; i < count; i++)
        {
            var change = moves.Propose(ref random);
            if (change == Board.Blocked)
            {
                continue;
            }

            var allowance = acceptance.Allowance(ref random);
            if (change <= allowance && moves.TryApply(allowance))
            {
                untilKeep--;
                if (untilKeep <= 0)
                {
                    untilKeep = segment.KeepIfBest() ? keepInterval : 0;
                }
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
