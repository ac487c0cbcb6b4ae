using Timetabling.Model;
using Timetabling.Model.Definitions;

namespace Timetabling.Formats.Tables.Writing;

/// <summary>Writes a weights table, with a row for each number that a reader would not arrive at without one.</summary>
internal static class WeightRows
{
    /// <param name="others">Names that are no cost's. One whose value is null is left out.</param>
    public static OutputTable Of<TWeights>(
        Problem problem,
        IEnumerable<CostKind<TWeights>> costs,
        TWeights weights,
        TWeights usual,
        params (string Name, object? Value)[] others
    )
    {
        var rows = new OrderedDictionary<string, object?>();
        foreach (var cost in costs.Where(cost => cost.AppliesTo(problem)))
        {
            var weight = cost.Get(weights);
            if (weight != cost.Get(usual))
            {
                rows[cost.Name] = weight ?? 0;
            }

            foreach (var setting in cost.Settings.Where(setting => weight > 0 && setting.Get(weights) != setting.Get(usual)))
            {
                rows[setting.Name] = Math.Min(setting.Get(weights), setting.Most);
            }
        }

        var all = rows.Select(row => (Name: row.Key, row.Value)).Concat(others.Where(row => row.Value is not null));
        return OutputTable.Of("weights", all, [("name", row => row.Name), ("value", row => row.Value)]);
    }
}
