using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;

namespace Timetabling.Formats.Tables;

/// <summary>The table of named numbers that price a timetable's faults.</summary>
internal sealed class WeightTable
{
    private static readonly Column Name = Column.Required("name", "rule setting parameter key");
    private static readonly Column Value = Column.Required("value", "weight cost penalty");

    private readonly Dictionary<string, (int Value, Row Row)> given = [];

    /// <param name="limits">The names that may be set, each with its greatest value.</param>
    /// <param name="weekdays">Further names, whose values are days of the week.</param>
    public WeightTable(Table? table, IReadOnlyDictionary<string, int> limits, string[]? weekdays = null)
    {
        List<string> names = [.. limits.Keys, .. weekdays ?? []];
        foreach (var row in table?.Distinct(Limits.Rules).Where(row => row.Require(Name)) ?? [])
        {
            if (names.Find(known => Names.Key(known) == Names.Key(row.Text(Name))) is not { } name)
            {
                row.Fault(Name, $"is not a weight. Choose from {Phrases.List(names, most: 30)}.");
                continue;
            }

            var value = limits.TryGetValue(name, out var most)
                ? row.Whole(Value, 0, most)
                : row.Read(Value, WeekText.Day, "Write a weekday such as Sun.");
            if (value is not null && !given.TryAdd(name, (value.Value, row)))
            {
                row.Fault(Name, "is set twice. Keep one row.");
            }
        }
    }

    public static Schema Schema { get; } =
        new("weights", "weight weightings settings parameters costs", Name, Value) { Harmless = ["meaning", "default"] };

    /// <summary>Null if the user has not set it.</summary>
    public int? this[string name] => given.TryGetValue(name, out var own) ? own.Value : null;

    /// <summary>The user's weight, or the usual one. That is null if the tables give the rule nothing to apply to.</summary>
    public int? Or(string name, int? usual)
    {
        if (usual is null && given.TryGetValue(name, out var own))
        {
            own.Row.Note(Name, "unused", $"the tables give {name} nothing to apply to.");
        }

        return usual is null ? null : this[name] ?? usual;
    }
}
