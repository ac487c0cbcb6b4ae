namespace Timetabling.Solver.Evolution;

/// <summary>What Chaudhuri and De add to their standard genetic algorithm, each of which can be left out.</summary>
[Flags]
internal enum GeneticOperators
{
    /// <summary>Fifty genomes, roulette selection with scaling and elitism, five-point crossover and bit mutation.</summary>
    Standard = 0,

    UniformCrossover = 1 << 0,
    WindowMutation = 1 << 1,
    SwapChromosome = 1 << 2,
    MutateChromosome = 1 << 3,

    /// <summary>The penalty for an unplaced event grows with the square of the run's progress.</summary>
    VaryingFitness = 1 << 4,

    /// <summary>Four hundred genomes.</summary>
    LargePopulation = 1 << 5,

    MicroGa = 1 << 6,
    ChangeDay = 1 << 7,
    FixTeacher = 1 << 8,
    FixClassroom = 1 << 9,
    FixRoom = 1 << 10,
    FixDay = 1 << 11,

    /// <summary>All that the paper adopts.</summary>
    Adopted = (1 << 12) - 1,

    /// <summary>
    /// Not in the paper: the constructed timetable joins the first population. Without it nothing is constructed.
    /// </summary>
    Seeding = 1 << 12,
}
