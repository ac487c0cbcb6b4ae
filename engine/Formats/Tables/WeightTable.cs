using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Values;
using Timetabling.Model;
using Timetabling.Model.Definitions;

namespace Timetabling.Formats.Tables;

/// <summary>The table of named numbers that price a timetable's faults.</summary>
internal sealed class WeightTable
{
    private const string StudentClash = "student_clash";

    private static readonly Column Name = Column.Required("name", "rule setting parameter key");
    private static readonly Column Value = Column.Required("value", "weight cost penalty");

    private readonly Dictionary<string, (int Value, Row Row)> given = [];
    private readonly Dictionary<string, string> hard = [];

    /// <param name="limits">The names that may be set, each with its greatest value.</param>
    /// <param name="weekdays">Further names, whose values are days of the week.</param>
    /// <param name="mayBeHard">Those of the names whose value may be "hard", as that of student_clash always may.</param>
    public WeightTable(
        Table? table,
        IReadOnlyDictionary<string, int> limits,
        string[]? weekdays = null,
        string[]? mayBeHard = null
    )
    {
        List<string> names = [.. limits.Keys, .. weekdays ?? []];
        foreach (var row in table?.Distinct(Limits.Rules).Where(row => row.Require(Name)) ?? [])
        {
            var key = Names.Key(row.Text(Name)) is "clash" or "clashes" ? Names.Key(StudentClash) : Names.Key(row.Text(Name));
            if (names.Find(known => Names.Key(known) == key) is not { } name)
            {
                row.Fault(Name, $"is not a weight. Choose from {Phrases.List(names, most: 40)}.");
                continue;
            }

            if (given.ContainsKey(name) || hard.ContainsKey(name))
            {
                row.Fault(Name, "is set twice. Keep one row.");
                continue;
            }

            if (MeansHard(row.Text(Value)) && (name == StudentClash || mayBeHard?.Contains(name) == true))
            {
                hard[name] = row.Place;
                continue;
            }

            var value = limits.TryGetValue(name, out var most)
                ? row.Whole(Value, 0, most)
                : row.Read(Value, WeekText.Day, "Write a weekday such as Sun.");
            if (value is not null)
            {
                given[name] = (value.Value, row);
            }
        }
    }

    public static Schema Schema { get; } =
        new("weights", "weight weightings settings parameters costs", Name, Value) { Harmless = ["meaning", "default"] };

    /// <summary>Null if the user has not set it.</summary>
    public int? this[string name] => given.TryGetValue(name, out var entry) ? entry.Value : null;

    public static bool MeansHard(string weight) => Names.Key(weight) is "hard" or "must" or "required";

    /// <summary>Where the user has made a cost hard; null if they have not.</summary>
    public string? PlaceOfHard(string name) => hard.GetValueOrDefault(name);

    /// <summary>Notes a fault in the value of a name that the user has set.</summary>
    public void Fault(string name, string message) => given[name].Row.Fault(Value, message);

    /// <summary>The names that some costs and their settings have in the table, each with its greatest value.</summary>
    public static Dictionary<string, int> LimitsOf<TWeights>(IEnumerable<CostKind<TWeights>> costs)
    {
        var limits = new Dictionary<string, int>();
        foreach (var cost in costs)
        {
            limits[cost.Name] = cost.MostWeight;
            foreach (var setting in cost.Settings)
            {
                limits[setting.Name] = setting.Most;
            }
        }

        return limits;
    }

    /// <summary>
    /// A problem's usual weights, changed as the table says. A cost with nothing to apply to stays out of the score.
    /// </summary>
    public TWeights Adjust<TWeights>(TWeights weights, IEnumerable<CostKind<TWeights>> costs, Problem problem)
    {
        foreach (var cost in costs)
        {
            foreach (var setting in cost.Settings)
            {
                if (this[setting.Name] is { } value)
                {
                    weights = setting.Set(weights, value);
                    weights = cost.Set(weights, cost.Get(weights) ?? cost.WeightImpliedBySettings);
                }
            }

            if (!given.TryGetValue(cost.Name, out var entry))
            {
                continue;
            }

            if (cost.AppliesTo(problem))
            {
                weights = cost.Set(weights, entry.Value);
            }
            else
            {
                entry.Row.Note(Name, "unused", $"the tables give {cost.Name} nothing to apply to.");
            }
        }

        return weights;
    }
}
