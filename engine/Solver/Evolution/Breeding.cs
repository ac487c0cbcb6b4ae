using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Evolution;

/// <summary>Crossover and mutation, on genomes seen as strings of bits.</summary>
internal static class Breeding
{
    // These five are Chaudhuri and De's.
    private const int CrossoverPoints = 5;
    private const double BitMutationRate = 0.001;
    private const int WindowMutationPercent = 40;
    private const int SwapChromosomePercent = 10;
    private const int MutateChromosomePercent = 10;

    // Long enough to change neighbouring events together, and short enough to leave nearly all of a good genome alone.
    private const int LongestWindow = 2 * Gene.Bits;

    /// <summary>Crosses two parents, and mutates the result.</summary>
    public static ImmutableArray<ulong> Child(
        ImmutableArray<ulong> mother,
        ImmutableArray<ulong> father,
        GeneticOperators operators,
        ref Rng rng
    )
    {
        var genes = operators.HasFlag(GeneticOperators.UniformCrossover)
            ? UniformCrossover(mother, father, ref rng)
            : MultiPointCrossover(mother, father, ref rng);
        MutateBits(genes, ref rng);
        if (operators.HasFlag(GeneticOperators.WindowMutation) && rng.Below(100) < WindowMutationPercent)
        {
            MutateWindow(genes, ref rng);
        }

        if (operators.HasFlag(GeneticOperators.SwapChromosome) && rng.Below(100) < SwapChromosomePercent)
        {
            var one = rng.Below(genes.Length);
            var another = rng.Below(genes.Length);
            (genes[one], genes[another]) = (genes[another], genes[one]);
        }

        if (operators.HasFlag(GeneticOperators.MutateChromosome) && rng.Below(100) < MutateChromosomePercent)
        {
            var e = rng.Below(genes.Length);
            genes[e] = rng.Next();
        }

        return [.. genes];
    }

    /// <summary>Each gene from either parent.</summary>
    public static ulong[] UniformCrossover(ImmutableArray<ulong> mother, ImmutableArray<ulong> father, ref Rng rng)
    {
        var genes = new ulong[mother.Length];
        for (var e = 0; e < genes.Length; e++)
        {
            genes[e] = rng.Below(2) == 0 ? mother[e] : father[e];
        }

        return genes;
    }

    /// <summary>From each of some random bits on, the child follows the other parent.</summary>
    private static ulong[] MultiPointCrossover(ImmutableArray<ulong> mother, ImmutableArray<ulong> father, ref Rng rng)
    {
        ulong[] genes = [.. mother];
        for (var point = 0; point < CrossoverPoints; point++)
        {
            // Flipping the bits in which the parents differ turns either's into the other's.
            var (first, bit) = Math.DivRem(rng.Below(genes.Length * Gene.Bits), Gene.Bits);
            genes[first] ^= (mother[first] ^ father[first]) & (ulong.MaxValue << bit);
            for (var e = first + 1; e < genes.Length; e++)
            {
                genes[e] ^= mother[e] ^ father[e];
            }
        }

        return genes;
    }

    /// <summary>Flips each bit with a small chance. Drawing the gaps between flips saves a draw for every bit.</summary>
    private static void MutateBits(ulong[] genes, ref Rng rng)
    {
        static int Gap(ref Rng rng) => (int)(rng.Exponential() / BitMutationRate);

        for (var bit = Gap(ref rng); bit < genes.Length * Gene.Bits; bit += 1 + Gap(ref rng))
        {
            genes[bit / Gene.Bits] ^= 1UL << (bit % Gene.Bits);
        }
    }

    /// <summary>Gives a random run of bits random values.</summary>
    private static void MutateWindow(ulong[] genes, ref Rng rng)
    {
        var bits = genes.Length * Gene.Bits;
        var first = rng.Below(bits);
        var end = Math.Min(bits, first + 1 + rng.Below(LongestWindow));
        for (var bit = first; bit < end; bit++)
        {
            genes[bit / Gene.Bits] ^= (rng.Next() & 1) << (bit % Gene.Bits);
        }
    }
}
