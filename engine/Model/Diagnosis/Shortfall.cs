namespace Timetabling.Model.Diagnosis;

internal static class Shortfall
{
    /// <summary>The fewest of some demands whose absence would make up a shortfall: the largest.</summary>
    public static int FewestCovering(IEnumerable<int> demands, long shortfall) =>
        shortfall <= 0 ? 0 : demands.OrderDescending().TakeWhile(demand => (shortfall -= demand) + demand > 0).Count();
}
