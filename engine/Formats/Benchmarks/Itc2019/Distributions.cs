using System.Globalization;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Benchmarks.Itc2019;

/// <summary>A problem's distributions, as ordinary rules. One that is judged pair by pair becomes a rule for each pair.</summary>
internal sealed class Distributions(XmlCursor xml, Optimization weights, ClassList classes)
{
    /// <summary>Several types have the name of one of our kinds, and the meaning of another.</summary>
    private static readonly OrderedDictionary<string, RuleKind> Kinds = new()
    {
        ["SameStart"] = PairKinds.SameStartTime,
        ["SameTime"] = PairKinds.SameHours,
        ["DifferentTime"] = PairKinds.DifferentHours,
        ["SameDays"] = PairKinds.SameDay,
        ["DifferentDays"] = PairKinds.DifferentWeekdays,
        ["SameWeeks"] = PairKinds.SameWeeks,
        ["DifferentWeeks"] = PairKinds.DifferentWeeks,
        ["SameRoom"] = PairKinds.SameRoom,
        ["DifferentRoom"] = PairKinds.DifferentRoom,
        ["Overlap"] = PairKinds.Overlap,
        ["NotOverlap"] = PairKinds.DifferentTime,
        ["SameAttendees"] = PairKinds.SameAttendees,
        ["Precedence"] = PairKinds.Precedes,
        ["WorkDay"] = PairKinds.WorkDay,
        ["MinGap"] = PairKinds.MinGap,
        ["MaxDays"] = DaysKinds.MaxWeekdays,
        ["MaxDayLoad"] = DaysKinds.MaxDayLoad,
        ["MaxBreaks"] = DaysKinds.MaxBreaks,
        ["MaxBlock"] = DaysKinds.MaxBlock,
    };

    public List<ProblemRule> Rules { get; } = [];

    public void Read()
    {
        foreach (var _ in xml.Children("distribution"))
        {
            ReadDistribution();
        }
    }

    /// <summary>What one of the file's numbers is worth: it has slots where a rule has minutes.</summary>
    private static int UnitOf(RuleParameter parameter) => parameter.Name == "count" ? 1 : SlotTime.SlotMinutes;

    private static int? ValueOf(RuleParameter parameter, string number) =>
        int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var value)
        && value <= parameter.Most / UnitOf(parameter)
            ? value * UnitOf(parameter)
            : null;

    private static IEnumerable<ImmutableArray<int>> PairsOf(ImmutableArray<int> events) =>
        from first in Enumerable.Range(0, events.Length)
        from second in events.Skip(first + 1)
        select ImmutableArray.Create(events[first], second);

    private void ReadDistribution()
    {
        xml.HasOnly("type", "required", "penalty");
        var (kind, parameters) = ReadType();
        var weight = ReadWeight();
        var source = xml.Source;
        var line = xml.Line;
        var events = ReadClasses();
        var count = kind is PairKind ? (long)events.Length * (events.Length - 1) / 2 : 1;
        if (Rules.Count + count > Limits.Rules)
        {
            throw xml.ErrorAt(line, OverLimit.Of(Limits.Rules, "rules, with one for each pair in a distribution on pairs"));
        }

        foreach (var named in kind is PairKind || events.IsEmpty ? PairsOf(events) : [events])
        {
            var rule = kind.Make(new RuleTerms { Events = named, Parameters = parameters });
            Rules.Add(rule with { Weight = weight, Source = source });
        }
    }

    /// <summary>Such as "MaxBlock(20,9)".</summary>
    private (RuleKind Kind, ImmutableArray<int> Parameters) ReadType()
    {
        var words = xml.Text("type").Split(['(', ',', ' ', ')'], StringSplitOptions.RemoveEmptyEntries);
        if (words is [] || !Kinds.TryGetValue(words[0], out var kind))
        {
            throw xml.Wrong("type", $"Choose from {Phrases.List(Kinds.Keys, most: Kinds.Count)}.");
        }

        var values = kind.Parameters.Zip(words.Skip(1), ValueOf).OfType<int>().ToImmutableArray();
        if (values.Length != kind.Parameters.Length || words.Length != values.Length + 1)
        {
            var ranges = string.Join(", ", kind.Parameters.Select(parameter => $"0 to {parameter.Most / UnitOf(parameter)}"));
            throw xml.Wrong("type", ranges == "" ? $"Write {words[0]} alone." : $"Write {words[0]}({ranges}).");
        }

        return (kind, values);
    }

    private int? ReadWeight() =>
        xml.Flag("required") is true ? null
        : xml.Has("penalty") ? Optimization.Penalty(xml, weights.Distribution)
        : throw xml.Error("the distribution is not required, and has no penalty. Give it one or the other.");

    private ImmutableArray<int> ReadClasses()
    {
        var events = ImmutableArray.CreateBuilder<int>();
        var listed = new HashSet<int>();
        foreach (var _ in xml.Children("class"))
        {
            xml.HasOnly("id");
            var e = xml.Known("id", classes.Positions, "class");
            events.Add(listed.Add(e) ? e : throw xml.Error($"the distribution lists class {xml.Id()} twice. Keep one."));
        }

        return events.ToImmutable();
    }
}
