using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Construction;

/// <summary>
/// The perturbation of iterated local search: random moves whatever they cost, so that gaps open in new places. It makes none
/// that leaves more events out.
/// </summary>
internal sealed class Perturbation : ISearch<Action>
{
    // More would open more gaps each time, and leave repair less time to use them.
    private const int MovesProposed = 30;

    // More than any move costs, and less than a forbidden ejection.
    private const long Allowance = 1_000_000_000;

    private readonly ulong seed;

    private Perturbation(ulong seed) => this.seed = seed;

    /// <summary>Each call of the result perturbs the board a little.</summary>
    public static Action For(Board board, ulong seed)
    {
        var prices = new UnplacedPrices(board);
        prices.Forbid();
        return board.Search(new Perturbation(seed), prices);
    }

    public Action Run<TMoves>(TMoves moves)
        where TMoves : struct, IMoves
    {
        var rng = new Rng(seed);
        return () =>
        {
            // Repair has changed the board since the last call.
            moves.Discard();
            for (var i = 0; i < MovesProposed; i++)
            {
                if (moves.Propose(ref rng) <= Allowance)
                {
                    moves.TryApply(Allowance);
                }
            }
        };
    }
}
