namespace Timetabling.Solver.General.Workloads;

/// <summary>Tells when an attempt at repair has stopped gaining. Its time is counted in batches of moves.</summary>
/// <param name="Patience">The least time for which it goes on without a gain.</param>
/// <param name="GainedAt">The <paramref name="Age"/> at which it first had its <paramref name="Fewest"/> faults.</param>
internal readonly record struct Stagnation(int Patience, int Age = 0, int GainedAt = 0, int Fewest = int.MaxValue)
{
    /// <summary>How many numbers <see cref="Saved"/> has.</summary>
    public const int Size = 4;

    // A week whose large lectures lie well is mended in a few hundred batches, and one whose do not, hardly ever.
    private const int FirstPatience = 180;

    public static Stagnation First => new(FirstPatience);

    /// <summary>A long descent is given half as long again.</summary>
    public bool IsStuck => Age - GainedAt > Math.Max(Patience, GainedAt / 2);

    /// <summary>Each attempt is more patient than the last, since some weeks only ever yield slowly.</summary>
    public Stagnation NextAttempt => new(Patience + (Patience / 2));

    public int[] Saved => [Patience, Age, GainedAt, Fewest];

    public static Stagnation From(ImmutableArray<int> saved) => new(saved[0], saved[1], saved[2], saved[3]);

    public Stagnation AfterABatch(int faults) =>
        faults < Fewest ? this with { Age = Age + 1, GainedAt = Age + 1, Fewest = faults } : this with { Age = Age + 1 };
}
