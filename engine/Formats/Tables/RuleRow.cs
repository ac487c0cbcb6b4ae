using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Rules;

namespace Timetabling.Formats.Tables;

/// <summary>What the rules tables of exams and of courses have in common.</summary>
internal static class RuleRow
{
    public static readonly Column Kind = Column.Required("rule", "type constraint kind");
    public static readonly Column Other = Column.Optional("other", "other_exam other_exams other_event other_events exam_2 event_2 second with");
    public static readonly Column Weight = Column.Optional("weight", "penalty cost");
    public static readonly Column Room = Column.Optional("room", "rooms venue");
    public static readonly Column Note = Column.Optional("note", "notes comment comments reason");

    /// <summary>The weight of a row's rule: null, for a hard one, if the cell is blank or says so.</summary>
    public static int? WeightOf(Row row) => Schema.Key(row.Text(Weight)) is "" or "hard" or "must" or "required" ? null : row.Whole(Weight, 0, Limits.Weight);

    /// <summary>The things that a cell names. One that is not known gets a warning, since it may have been withdrawn.</summary>
    public static List<int> Named(Row row, Column column, IdIndex index, string noun, string outcome = "so the rule is not applied to it")
    {
        var found = new List<int>();
        foreach (var id in row.Ids(column))
        {
            if (index.Find(id, row, column) is { } known)
            {
                found.Add(known);
            }
            else
            {
                row.Warn(column, $"missing {noun}s", $"there is no {noun} {Phrases.Quote(id)}, {outcome}.");
            }
        }

        return [.. found.Distinct()];
    }

    /// <summary>The rooms that a cell names, all of which must exist.</summary>
    public static ImmutableArray<int> KnownRooms(Row row, Column column, IdIndex rooms)
    {
        var found = row.Ids(column).Select(id => rooms.Find(id, row, column)).ToList();
        if (found.Contains(null))
        {
            row.Fault(column, "names a room that is not in the rooms table. Add it there, or correct it here.");
        }

        return [.. found.OfType<int>().Distinct()];
    }

    /// <summary>Rules between events. "Before" relates each of the first to each of the others; the rest relate them all.</summary>
    public static IEnumerable<PairRule> Pairs(Relation relation, List<int> first, List<int> others)
    {
        var all = first.Union(others).ToList();
        return relation switch
        {
            Relation.Before => first.SelectMany(_ => others, (a, b) => new PairRule(relation, a, b)),
            _ => all.SelectMany((_, i) => all.Skip(i + 1), (a, b) => new PairRule(relation, a, b)),
        };
    }

    /// <summary>Notes a fault for each filled cell that a kind of rule has no use for, since the user expects something of it.</summary>
    public static void RefuseOthers(Row row, Schema schema, params Column[] used)
    {
        foreach (var column in schema.Columns.Except([Kind, Note, .. used]).Where(column => !row.IsBlank(column)))
        {
            row.Fault(column, $"has no meaning for the rule {row.Text(Kind)}. Clear the cell, or put it in a rule of its own.");
        }
    }
}
