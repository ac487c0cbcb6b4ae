using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Boards;

/// <summary>A board's random changes. Structs implement it, so a search compiled for one makes no virtual calls.</summary>
internal interface IMoves
{
    /// <summary>What ejecting an event of mean size should cost for its size, as a share of the fall in temperature.</summary>
    double PriceOfSize { get; }

    /// <summary>The first and last temperatures that suit these moves, given the uphill changes among a sample of them.</summary>
    (double Hot, double Cold) Temperatures(double meanRise, double leastRise);

    /// <summary>
    /// Chooses a move and gives its change in energy, or <see cref="Board.Blocked"/>. Where the dear checks are left to
    /// <see cref="TryApply"/>, the figure is the best that they could turn out.
    /// </summary>
    long Propose(ref Rng rng);

    /// <summary>
    /// Makes the move just proposed, if it proves possible and raises the energy by no more than the allowance.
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
