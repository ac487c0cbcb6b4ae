using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;

namespace Timetabling.Formats.Tables;

/// <summary>The table of named numbers that price a timetable's faults.</summary>
internal static class WeightTable
{
    private static readonly Column Name = Column.Required("name", "rule setting parameter key");
    private static readonly Column Value = Column.Required("value", "weight cost penalty");

    public static Schema Schema { get; } =
        new("weights", "weight weightings settings parameters costs", Name, Value) { ReportsUnknownColumns = false };

    /// <param name="limits">The names that may be set, each with its greatest value.</param>
    public static Dictionary<string, int> Read(Table? table, IReadOnlyDictionary<string, int> limits)
    {
        var values = new Dictionary<string, int>();
        foreach (var row in table?.Distinct(Limits.Rules).Where(row => row.Require(Name)) ?? [])
        {
            if (limits.Keys.FirstOrDefault(known => Schema.Key(known) == Schema.Key(row.Text(Name))) is not { } name)
            {
                row.Fault(Name, $"is not a weight. Choose from {Phrases.List(limits.Keys, most: 30)}.");
            }
            else if (row.Whole(Value, 0, limits[name]) is { } value && !values.TryAdd(name, value))
            {
                row.Fault(Name, "is set twice. Keep one row.");
            }
        }

        return values;
    }
}
