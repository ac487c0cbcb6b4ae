using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Evolution;

/// <summary>The fuzzy genetic heuristic of Chaudhuri and De, over one segment of a run.</summary>
internal sealed class Genetic
{
    private const int StandardPopulation = 50;
    private const int LargePopulation = 400;

    // The climbers run once for each so many genomes of a generation, which gives them about half the time.
    private const int GenomesForAClimb = 4;

    // An unplaced event's penalty at the end of the run, as the paper has it for a broken hard rule, and its share at the start.
    private const double LastPenalty = 1000;
    private const double FirstShare = 0.05;

    private readonly ProblemData data;
    private readonly SearchSegment segment;
    private readonly GeneticOperators operators;
    private readonly Encoding encoding;
    private readonly TimetableBuilder builder;
    private readonly Climbers climbers;
    private readonly int size;
    private Rng rng;
    private double penalty = LastPenalty;

    /// <param name="effort">What building one genome takes off the meter.</param>
    public Genetic(GridBoard board, SearchSegment segment, GeneticOperators operators, long effort, ulong seed)
    {
        (data, this.segment, this.operators, rng) = (board.Data, segment, operators, new Rng(seed));
        encoding = new Encoding(data);
        builder = new TimetableBuilder(board, encoding, segment, effort);
        climbers = new Climbers(data, encoding, builder, Fitness);
        size = operators.HasFlag(GeneticOperators.LargePopulation) ? LargePopulation : StandardPopulation;
    }

    /// <summary>
    /// Goes on from a population, which at first is empty and is filled with a timetable's genome and random ones.
    /// </summary>
    public ImmutableArray<Genome> Run(ImmutableArray<Genome> from, Timetable seed)
    {
        List<Genome> population = [.. from];
        while (population.Count < size && builder.GoesOn)
        {
            var isFirst = population.Count == 0;
            population.Add(
                builder.Evaluate([
                    .. seed.Placements.Select((at, e) => isFirst && at is not null ? encoding.Encode(e, at) : rng.Next()),
                ])
            );
        }

        while (builder.GoesOn)
        {
            SetPenalty(population);
            population = [.. population.OrderBy(Fitness)];
            for (var climb = 0; climb < size / GenomesForAClimb && builder.GoesOn; climb++)
            {
                population[0] = climbers.Climb(population[0], operators, ref rng);
            }

            population = NextGeneration(population);
        }

        return [.. population];
    }

    private double Fitness(Genome genome) =>
        genome.Standing.Cost + (penalty * (genome.Standing.Unplaced + genome.Standing.UnplacedPins));

    /// <summary>Where events are dear, the penalty is scaled up so that leaving one out never pays in the end.</summary>
    private void SetPenalty(List<Genome> population)
    {
        var last = Math.Max(LastPenalty, 50.0 * population.Max(genome => genome.Standing.Cost) / data.Events);
        penalty =
            last
            * (
                operators.HasFlag(GeneticOperators.VaryingFitness)
                    ? FirstShare + ((1 - FirstShare) * segment.Position * segment.Position)
                    : 1
            );
    }

    /// <summary>
    /// The best survives, and children replace the rest. If the budget ends first, the fittest parents fill up.
    /// </summary>
    private List<Genome> NextGeneration(List<Genome> ranked)
    {
        // Scaled so that the worst has next to no chance.
        var (worst, sum) = (Fitness(ranked[^1]), 0.0);
        double[] wheel = [.. ranked.Select(genome => sum += worst - Fitness(genome) + 1)];
        ImmutableArray<ulong> Spin() =>
            ranked[
                Math.Min(ranked.Count - 1, Math.Abs(Array.BinarySearch(wheel, sum * rng.Below(1 << 30) / (1 << 30)) + 1))
            ].Genes;

        List<Genome> next = [ranked[0]];
        while (next.Count < size && builder.GoesOn)
        {
            next.Add(builder.Evaluate(Breeding.Child(Spin(), Spin(), operators, ref rng)));
        }

        return [.. next, .. ranked.Skip(1).Take(size - next.Count)];
    }
}
