using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using Timetabling.Model.Rules;
using static Timetabling.Formats.Tables.RuleColumns;

namespace Timetabling.Formats.Tables;

/// <summary>Reads the rows of a rules table that relate events to each other, and gives a rule for each pair.</summary>
internal sealed class PairRuleReader(Problem problem, IdIndex events, Column eventColumn, RuleColumns columns)
{
    /// <summary>A rule between every two of the events that a row names.</summary>
    /// <param name="group">The further events that the row names through a column such as course; null if none.</param>
    /// <param name="alsoUsed">Further columns that the caller reads.</param>
    public IEnumerable<ProblemRule> Related(
        Row row,
        PairKind kind,
        IEnumerable<int>? group,
        Column groupColumn,
        params Column[] alsoUsed
    )
    {
        Column[] ofGroup = group is null ? [] : [groupColumn];
        columns.RefuseOthers(row, [eventColumn, Other, Weight, .. columns.ColumnsOf(kind), .. ofGroup, .. alsoUsed]);
        var some = events.Named(row, eventColumn);
        var namesSeveral = group is not null || some.Count > 1 || events.Listed(row, eventColumn).Count > 1;
        if (!namesSeveral && !(row.Require(eventColumn) & row.Require(Other)))
        {
            return [];
        }

        var others = events.Named(row, Other);
        var all = some.Union(others).Union(group ?? []).ToList();
        if (all.Count < 2 && some.Count + others.Count == row.Ids(eventColumn).Count + row.Ids(Other).Count)
        {
            var found = all.Count == 0 ? $"no {problem.EventNoun}" : $"only {problem.NameEvents(all)}";
            row.Warn(
                "void",
                $"the rule is between two or more, but applies to {found}, so it has no effect. Name the {problem.EventNoun}s."
            );
        }

        // Two codes of one event have the same time and room already, so naming both is no fault.
        var isSound = kind == PairKinds.SameTime || kind == PairKinds.SameRoom || AreDifferent(row, some, others);
        return isSound && columns.ParametersOf(row, kind) is { } parameters
            ? all.SelectMany((_, i) => all.Skip(i + 1), (first, second) => Pair(kind, first, second, parameters))
            : [];
    }

    /// <summary>A rule from each of a row's events to each of its others.</summary>
    public IEnumerable<ProblemRule> Ordered(Row row, PairKind kind, params Column[] alsoUsed)
    {
        columns.RefuseOthers(row, [eventColumn, Other, Weight, .. columns.ColumnsOf(kind), .. alsoUsed]);
        var (first, second) = RuleWords.IsReversed(kind, row.Text(Kind)) ? (Other, eventColumn) : (eventColumn, Other);
        var earlier = events.Named(row, first);
        var later = events.Named(row, second);
        var isSound = row.Require(first) & row.Require(second) && AreDifferent(row, earlier, later);
        return isSound && columns.ParametersOf(row, kind) is { } parameters
            ? earlier.SelectMany(_ => later, (a, b) => Pair(kind, a, b, parameters))
            : [];
    }

    private static bool AreDifferent(Row row, List<int> some, List<int> others)
    {
        if (some.Intersect(others).Any())
        {
            row.Fault(Other, "is the same as the first, or another code for it. Name another.");
        }

        return !some.Intersect(others).Any();
    }

    private static ProblemRule Pair(PairKind kind, int first, int second, ImmutableArray<int> parameters) =>
        kind.Make(new RuleTerms { Events = [first, second], Parameters = parameters });
}
