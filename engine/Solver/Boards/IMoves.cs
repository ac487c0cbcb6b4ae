using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Boards;

/// <summary>A board's random changes. Structs implement it, so a search compiled for one makes no virtual calls.</summary>
internal interface IMoves
{
    AnnealingScales Scales { get; }

    QuoteAccuracy Accuracy { get; }

    /// <summary>
    /// Chooses a move and quotes its change in energy, which is the cost plus the prices of the events that are out. It gives
    /// <see cref="Board.Blocked"/> if it has no move this time. <see cref="Accuracy"/> says how far the quote can be trusted.
    /// </summary>
    long Propose(ref Rng rng);

    /// <summary>
    /// Makes the move just proposed, if it proves possible and raises the energy by no more than the allowance. The
    /// caller has already passed over any move whose quote is above that.
    /// </summary>
    bool TryApply(long allowance);

    /// <summary>Drops the moves that were prepared ahead, after something else has changed the board.</summary>
    void Discard();
}

/// <summary>A method written once for the moves of any board.</summary>
internal interface ISearch<out T>
{
    T Run<TMoves>(TMoves moves)
        where TMoves : struct, IMoves;
}
