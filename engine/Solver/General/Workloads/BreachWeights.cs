namespace Timetabling.Solver.General.Workloads;

/// <summary>Sets the prices of breaches during repair. A limit's weight climbs while it is broken, and otherwise sinks.</summary>
internal sealed class BreachWeights
{
    // After so many batches, each weight loses an eighth of itself, so that old troubles are forgotten. That caps it at 256.
    private const int BatchesBetweenDecays = 32;
    private const int DecayShift = 3;

    private readonly Breaches breaches;
    private readonly long unit;
    private readonly int[] weights;
    private int batches;

    /// <param name="unit">The price of a weight of 1.</param>
    /// <param name="learned">The <see cref="Learned"/> of an earlier slice; empty at first.</param>
    public BreachWeights(Breaches breaches, long unit, ImmutableArray<int> learned)
    {
        this.breaches = breaches;
        this.unit = unit;
        weights = learned.IsEmpty ? [.. breaches.Prices.Select(_ => 1)] : [.. learned];
        Decay();
    }

    public ImmutableArray<int> Learned => [.. weights];

    /// <summary>The workload with the heaviest of the limits that are broken; null if none is.</summary>
    public Workload? MostStubborn =>
        breaches.Workloads.MaxBy(load => Breaches.BrokenBy(load).Max(limit => weights[limit]));

    public void AfterABatch()
    {
        foreach (var limit in breaches.Workloads.SelectMany(Breaches.BrokenBy))
        {
            Set(limit, weights[limit] + 1);
        }

        batches++;
        if (batches % BatchesBetweenDecays == 0)
        {
            Decay();
        }
    }

    private void Decay()
    {
        for (var limit = 0; limit < weights.Length; limit++)
        {
            // Rounding so brings every weight back to 1 in the end.
            Set(limit, weights[limit] - ((weights[limit] + (1 << DecayShift) - 2) >> DecayShift));
        }
    }

    private void Set(int limit, int weight)
    {
        weights[limit] = weight;
        breaches.Prices[limit] = Math.Min(unit * weight, Breaches.Prohibitive);
    }
}
