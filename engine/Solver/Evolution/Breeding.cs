using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Evolution;

/// <summary>Crossover and mutation, on genomes seen as strings of bits.</summary>
internal static class Breeding
{
    private const int CrossoverPoints = 5;
    private const double BitMutationRate = 0.001;

    public static ImmutableArray<ulong> Child(
        ImmutableArray<ulong> mother,
        ImmutableArray<ulong> father,
        GeneticOperators operators,
        ref Rng rng
    )
    {
        var genes = operators.HasFlag(GeneticOperators.UniformCrossover)
            ? Uniform(mother, father, ref rng)
            : AtPoints(mother, father, ref rng);
        var bits = genes.Length * Gene.Bits;
        for (var bit = Skip(ref rng); bit < bits; bit += 1 + Skip(ref rng))
        {
            genes[bit / Gene.Bits] ^= 1UL << bit;
        }

        if (Applies(operators, GeneticOperators.WindowMutation, 40, ref rng))
        {
            var first = rng.Below(bits);
            for (int bit = first, end = Math.Min(bits, first + 1 + rng.Below(2 * Gene.Bits)); bit < end; bit++)
            {
                genes[bit / Gene.Bits] ^= (rng.Next() & 1) << bit;
            }
        }

        if (Applies(operators, GeneticOperators.SwapChromosome, 10, ref rng))
        {
            var (one, another) = (rng.Below(genes.Length), rng.Below(genes.Length));
            (genes[one], genes[another]) = (genes[another], genes[one]);
        }

        if (Applies(operators, GeneticOperators.MutateChromosome, 10, ref rng))
        {
            genes[rng.Below(genes.Length)] = rng.Next();
        }

        return [.. genes];
    }

    /// <summary>Each gene from either parent.</summary>
    public static ulong[] Uniform(ImmutableArray<ulong> mother, ImmutableArray<ulong> father, ref Rng rng)
    {
        var genes = new ulong[mother.Length];
        for (var e = 0; e < genes.Length; e++)
        {
            genes[e] = rng.Below(2) == 0 ? mother[e] : father[e];
        }

        return genes;
    }

    private static ulong[] AtPoints(ImmutableArray<ulong> mother, ImmutableArray<ulong> father, ref Rng rng)
    {
        ulong[] genes = [.. mother];

        // From each point on, the child follows the other parent.
        for (var point = 0; point < CrossoverPoints; point++)
        {
            var (first, bit) = Math.DivRem(rng.Below(genes.Length * Gene.Bits), Gene.Bits);
            for (var e = first; e < genes.Length; e++)
            {
                genes[e] ^= (mother[e] ^ father[e]) & (e == first ? ulong.MaxValue << bit : ulong.MaxValue);
            }
        }

        return genes;
    }

    /// <summary>How many bits go by before the next that mutates.</summary>
    private static int Skip(ref Rng rng) => (int)(rng.Exponential() / BitMutationRate);

    private static bool Applies(GeneticOperators operators, GeneticOperators one, int percent, ref Rng rng) =>
        operators.HasFlag(one) && rng.Below(100) < percent;
}
