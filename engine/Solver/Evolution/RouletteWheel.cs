using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Evolution;

/// <summary>
/// Roulette wheel selection with fitness scaling: a genome's chance of being a parent is in proportion to how much fitter it is
/// than the worst, which has next to none.
/// </summary>
internal sealed class RouletteWheel
{
    // A spin stops at one of so many evenly spaced points.
    private const int Stops = 1 << 30;

    private readonly List<Genome> ranked;

    // Where each genome's sector ends. The last is the whole way round.
    private readonly double[] sectorEnds;

    /// <param name="ranked">The fittest first.</param>
    /// <param name="fitness">The lower, the better.</param>
    public RouletteWheel(List<Genome> ranked, Func<Genome, double> fitness)
    {
        this.ranked = ranked;
        sectorEnds = new double[ranked.Count];
        var worst = fitness(ranked[^1]);
        var end = 0.0;
        for (var i = 0; i < ranked.Count; i++)
        {
            end += worst - fitness(ranked[i]) + 1;
            sectorEnds[i] = end;
        }
    }

    public Genome Spin(ref Rng rng)
    {
        var point = sectorEnds[^1] * rng.Below(Stops) / Stops;
        var found = Array.BinarySearch(sectorEnds, point);
        var sector = found >= 0 ? found + 1 : ~found;
        return ranked[Math.Min(sector, ranked.Count - 1)];
    }
}
