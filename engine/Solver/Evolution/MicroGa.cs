using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Evolution;

/// <summary>
/// A micro genetic algorithm used as a hill climber. Its population is a few small changes to one genome, and it evolves by
/// crossover alone, so that the good changes combine.
/// </summary>
/// <param name="fitness">The lower, the better.</param>
internal sealed class MicroGa(ProblemData data, Encoding encoding, TimetableBuilder builder, Func<Genome, double> fitness)
{
    // It runs many times in each generation, so every genome that it builds is taken from the main population's budget.
    private const int Population = 5;
    private const int Children = 5;

    // A changed field takes one of so many values, spread evenly over all that it can hold.
    private const int FieldValues = 1 << 15;

    // A change always redraws the priority, and then one of these. So half of all changes are to the priority alone.
    private static readonly GeneField[] SecondFields =
    [
        GeneField.Day,
        GeneField.Room,
        GeneField.Teachers,
        GeneField.Priority,
        GeneField.Priority,
        GeneField.Priority,
    ];

    /// <summary>The fittest genome found, if it is no worse than the one given.</summary>
    public Genome Improve(Genome genome, ref Rng rng)
    {
        var leftOut = builder.LeftOutBy(genome.Genes);
        var ranked = new List<Genome>();
        for (var born = 0; born < Population + Children && builder.GoesOn; born++)
        {
            var genes = born < Population ? SmallChange(genome.Genes, leftOut, ref rng) : ChildOfTheFittest(ranked, ref rng);
            ranked = [.. ranked.Append(builder.Evaluate(genes)).OrderBy(fitness).Take(Population)];
        }

        return ranked.Count > 0 && fitness(ranked[0]) <= fitness(genome) ? ranked[0] : genome;
    }

    private static ImmutableArray<ulong> ChildOfTheFittest(List<Genome> ranked, ref Rng rng)
    {
        var mate = ranked[1 + rng.Below(Population - 1)];
        return [.. Breeding.UniformCrossover(ranked[0].Genes, mate.Genes, ref rng)];
    }

    /// <summary>Changes one gene. If any events are left out, it is one of theirs at least half of the time.</summary>
    private ImmutableArray<ulong> SmallChange(ImmutableArray<ulong> genes, int[] leftOut, ref Rng rng)
    {
        var takesOneLeftOut = leftOut.Length > 0 && rng.Below(2) == 0;
        var e = takesOneLeftOut ? leftOut[rng.Below(leftOut.Length)] : rng.Below(data.Events);
        var field = SecondFields[rng.Below(SecondFields.Length)];
        if (encoding.Choices(e, field) <= 1)
        {
            field = GeneField.Day;
        }

        var gene = Gene.With(genes[e], GeneField.Priority, rng.Below(FieldValues), FieldValues);
        gene = Gene.With(gene, field, rng.Below(FieldValues), FieldValues);
        return genes.SetItem(e, gene);
    }
}
