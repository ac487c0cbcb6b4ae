using Timetabling.Formats;
using Timetabling.Model;

namespace Timetabling.Instances;

/// <summary>Tells a caller how their files were read: which sheet and column was taken for what, and what was guessed.</summary>
internal static class ReadLogMessages
{
    public static V1.Reading Of(ReadLog log, IReadOnlyList<Warning> warnings) =>
        new()
        {
            Sheets = { log.Sheets },
            Warnings = { warnings.Select(warning => warning.Message) },
            WarningDetails =
            {
                warnings.Select(warning => new V1.Warning { Message = warning.Message, Serious = warning.IsSerious }),
            },
            Mappings =
            {
                log.Map.Mappings.Select(mapping => new V1.NameMapping
                {
                    From = mapping.Ours,
                    To = mapping.Theirs,
                    InFiles = mapping.Row is not null,
                }),
            },
            Tables =
            {
                log.Tables.Select(table => new V1.TableReading
                {
                    Table = table.Table,
                    Sheet = table.Sheet,
                    Headers = { table.Headers },
                    Columns =
                    {
                        table.Columns.Select(column => new V1.ColumnReading
                        {
                            Column = column.Column,
                            Required = column.IsRequired,
                            Header = column.Header,
                            List = column.IsList,
                        }),
                    },
                }),
            },
        };
}
