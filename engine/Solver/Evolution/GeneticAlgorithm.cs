using Timetabling.Model;
using Timetabling.Solver.Boards;
using Timetabling.Solver.Grids;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Evolution;

/// <summary>The fuzzy genetic heuristic of Chaudhuri and De, over one segment of a run.</summary>
internal sealed class GeneticAlgorithm
{
    // The paper's.
    private const int StandardPopulation = 50;
    private const int LargePopulation = 400;

    // The climbers run once for each so many genomes of a generation, which gives them about half the time.
    private const int GenomesForAClimb = 4;

    // An unplaced event's penalty at the end of the run, as the paper has it for a broken hard rule.
    private const double LastPenalty = 1000;

    // Where events cost much, that penalty is raised to so many times their mean cost, so that leaving one out never pays.
    private const double LastPenaltyInMeanCosts = 50;

    // A varying penalty starts at this share of the last. A low one lets early generations pass through incomplete timetables.
    private const double FirstShareOfPenalty = 0.05;

    private readonly ProblemData data;
    private readonly SearchSegment segment;
    private readonly GeneticOperators operators;
    private readonly Encoding encoding;
    private readonly TimetableBuilder builder;
    private readonly MicroGa microGa;
    private readonly HillClimbers climbers;
    private readonly int size;
    private Rng rng;
    private double penalty = LastPenalty;

    /// <param name="workPerMove">What building one genome takes off the meter.</param>
    public GeneticAlgorithm(GridBoard board, SearchSegment segment, GeneticOperators operators, long workPerMove, ulong seed)
    {
        this.segment = segment;
        this.operators = operators;
        data = board.Data;
        rng = new Rng(seed);
        encoding = new Encoding(data);
        builder = new TimetableBuilder(board, encoding, segment, workPerMove);
        microGa = new MicroGa(data, encoding, builder, Fitness);
        climbers = new HillClimbers(data, encoding, builder, Fitness);
        size = operators.HasFlag(GeneticOperators.LargePopulation) ? LargePopulation : StandardPopulation;
    }

    /// <summary>Evolves a population until the segment ends, and returns it for the next to go on from.</summary>
    /// <param name="from">At first it is empty, and is filled with the genome of a timetable and with random ones.</param>
    /// <param name="timetable">That timetable. Events that it leaves out get random genes.</param>
    public ImmutableArray<Genome> Run(ImmutableArray<Genome> from, Timetable timetable)
    {
        List<Genome> population = [.. from];
        while (population.Count < size && builder.GoesOn)
        {
            population.Add(builder.Evaluate(population.Count == 0 ? GenesOf(timetable) : RandomGenes()));
        }

        while (builder.GoesOn)
        {
            penalty = PenaltyFor(population);
            population = [.. population.OrderBy(Fitness)];
            population[0] = Climb(population[0]);
            population = NextGeneration(population);
        }

        return [.. population];
    }

    private ImmutableArray<ulong> GenesOf(Timetable timetable) =>
        [.. timetable.Placements.Select((at, e) => at is null ? rng.Next() : encoding.Encode(e, at))];

    private ImmutableArray<ulong> RandomGenes() => [.. Enumerable.Range(0, data.Events).Select(_ => rng.Next())];

    /// <summary>The lower, the better. A pinned event that is left out pays the penalty twice.</summary>
    private double Fitness(Genome genome) =>
        genome.Standing.Cost + (penalty * (genome.Standing.Unplaced + genome.Standing.UnplacedPins));

    private double PenaltyFor(List<Genome> population)
    {
        var highestCost = population.Max(genome => genome.Standing.Cost);
        var last = Math.Max(LastPenalty, LastPenaltyInMeanCosts * highestCost / data.Events);
        if (!operators.HasFlag(GeneticOperators.VaryingFitness))
        {
            return last;
        }

        return last * (FirstShareOfPenalty + ((1 - FirstShareOfPenalty) * segment.Position * segment.Position));
    }

    private Genome Climb(Genome best)
    {
        for (var climb = 0; climb < size / GenomesForAClimb && builder.GoesOn; climb++)
        {
            if (operators.HasFlag(GeneticOperators.MicroGa))
            {
                best = microGa.Improve(best, ref rng);
            }

            best = climbers.Climb(best, operators, ref rng);
        }

        return best;
    }

    /// <summary>The best survives, and children replace the rest. If the budget ends first, the fittest parents stay.</summary>
    private List<Genome> NextGeneration(List<Genome> ranked)
    {
        var wheel = new RouletteWheel(ranked, Fitness);
        List<Genome> next = [ranked[0]];
        while (next.Count < size && builder.GoesOn)
        {
            var mother = wheel.Spin(ref rng);
            var father = wheel.Spin(ref rng);
            next.Add(builder.Evaluate(Breeding.Child(mother.Genes, father.Genes, operators, ref rng)));
        }

        return [.. next, .. ranked.Skip(1).Take(size - next.Count)];
    }
}
