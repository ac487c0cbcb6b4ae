using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Definitions;
using static Timetabling.Formats.Tables.Columns;

namespace Timetabling.Formats.Tables;

/// <summary>The columns that both rules tables have, and which of them each kind of rule may fill.</summary>
/// <param name="lenient">
/// Columns whose headers a table may have for its own ends. A cell there that its rule has no use for gets only a warning.
/// </param>
internal sealed class RuleColumns(Schema schema, params Column[] lenient)
{
    public static readonly Column Kind = Column.Required("rule", "type constraint kind");
    public static readonly Column Other = Column.Optional(
        "other",
        "other_exam other_exams other_event other_events exam_2 event_2 second with"
    );
    public static readonly Column RoomList = Column.Optional("room", "rooms venue");
    public static readonly Column At = Optionally(Start);
    public static readonly Column Weight = Column.Optional("weight", "penalty cost");
    public static readonly Column Note = Column.Optional("note", "notes comment comments reason");

    /// <summary>Null, with a fault noted, if it is missing or wrong.</summary>
    public static int? ValueOf(Row row, RuleParameter parameter, Column column)
    {
        if (parameter.IsTimeOfDay)
        {
            var (start, end) = Lengths.Hours(row, At);
            var given = (int?)(column == At ? start : end)?.ToTimeSpan().TotalMinutes;
            if (given is null && parameter.Default is null)
            {
                row.Require(column);
            }

            return given ?? parameter.Default;
        }

        return parameter.Default is not null || row.Require(column)
            ? row.Whole(column, parameter.Least, parameter.Most) ?? parameter.Default
            : null;
    }

    /// <summary>The columns of a kind's parameters, in their order.</summary>
    public IEnumerable<Column> ColumnsOf(RuleKind kind) =>
        kind.Parameters.Select(parameter => schema.Columns.First(column => column.Name == parameter.Name));

    /// <summary>A row's value for each of a kind's parameters; null, with a fault noted, if one is missing or wrong.</summary>
    public ImmutableArray<int>? ParametersOf(Row row, RuleKind kind)
    {
        var values = kind.Parameters.Zip(ColumnsOf(kind), (parameter, column) => ValueOf(row, parameter, column)).ToList();
        return values.Contains(null) ? null : [.. values.OfType<int>()];
    }

    /// <summary>
    /// Notes a fault for each filled cell that a kind of rule has no use for, since the user expects something of it.
    /// </summary>
    public void RefuseOthers(Row row, params Column[] used)
    {
        foreach (var column in schema.Columns.Except([Kind, Note, .. used]).Where(column => !row.IsBlank(column)))
        {
            var fault = $"has no meaning for the rule {row.Text(Kind)}";
            if (lenient.Contains(column))
            {
                row.Warn(column, "unused", $"{Phrases.Quote(row.Text(column))} {fault}, and is not read.");
            }
            else
            {
                row.Fault(column, $"{fault}. Clear the cell, or put it in a rule of its own.");
            }
        }
    }
}
