namespace Timetabling.Model.Diagnosis;

/// <summary>The arithmetic of demand that exceeds supply.</summary>
internal static class Shortfall
{
    /// <summary>The fewest of some demands whose absence would make up a shortfall: the largest.</summary>
    public static int FewestCovering(IEnumerable<int> demands, long shortfall)
    {
        var count = 0;
        foreach (var demand in demands.OrderDescending())
        {
            if (shortfall <= 0)
            {
                break;
            }

            shortfall -= demand;
            count++;
        }

        return count;
    }
}
