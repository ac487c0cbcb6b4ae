using Timetabling.Formats.Benchmarks.Itc2019;
using Timetabling.Formats.Calendars;
using Timetabling.Formats.Fet;
using Timetabling.Formats.Files;
using Timetabling.Formats.Tables.Writing;
using Timetabling.Model;
using Timetabling.Model.Office;

namespace Timetabling.Formats;

/// <summary>Writes a timetable in the format that a file's extension names.</summary>
internal static class TimetableFile
{
    /// <summary>Fails now, before work is spent, if a timetable could not be written to this path.</summary>
    public static void EnsureWritable(Instance instance, string path, WriteOptions options)
    {
        var files = ProblemFiles.Of(instance.Problem);
        var fault = Path.GetExtension(path).ToLowerInvariant() switch
        {
            _ when path == "" => "the name is empty. Name a file to write",
            _ when instance.Files.Append(options.Source).Any(file => file is not null && OutputFile.AreSame(file, path)) =>
                "this is part of the input. Write the timetable to another file",
            _ when instance.Problem is not ExamProblem { HasRealTimes: true } && options.Lists.Length > 0 =>
                "only an exam session with dates has these lists. Leave out --list",
            _ when instance.Problem is not ExamProblem && (options.Invigilator is not null || options.View == View.Invigilator) =>
                "courses have no invigilators. Choose a teacher",
            _ when options.Lists.Length > 0 => FaultOfLists(path, options),
            ".sol" or ".sln" when instance.Format is null =>
                "only a benchmark problem has a solution format. End the name in .csv, .xlsx or .ics",
            ".xml" when instance.Format is not Itc2019Format =>
                "only an ITC 2019 problem has a solution in XML. End the name in .csv, .xlsx or .ics",
            ".fet" when instance.Fet is null =>
                "only a problem from a .fet file can be written back as one. End the name in .csv or .xlsx",
            ".sol" or ".sln" or ".xml" or ".fet" when options.IsPartial =>
                "a solution file holds a whole timetable. End the name in .csv, .xlsx or .ics",
            ".html" when options.IsPartial || options.View != View.Event =>
                "a report holds everyone's timetable, and has a search for each. Leave out --student, --teacher, --room, "
                    + "--department and --by, or end the name in .csv, .xlsx or .ics"
                    + (options.Invigilator is null ? "" : ". For an invigilator's page, add --list duties"),
            ".ics" when !instance.Problem.HasRealTimes =>
                "this problem's periods have no dates. End the name in .csv or .xlsx",
            ".ics" when files.CalendarFault(options) is { } lack => lack,
            _ when !files.HasTeachers && (options.Teacher is not null || options.View == View.Teacher) =>
                "exams have no teachers. Choose a student, a room or a department",
            ".sol" or ".sln" or ".xml" or ".fet" or ".csv" or ".tsv" or ".xlsx" or ".ics" or ".html" => null,
            _ => "this kind of output is not known. End the name in .csv, .xlsx, .html, .ics or, for a benchmark problem, .sol",
        };
        if (fault is not null)
        {
            throw new InputException($"{path}: {fault}.");
        }

        CalendarOutput.EnsureUsable(options);
        OutputFile.EnsureWritable(path);
    }

    /// <param name="report">
    /// Writes the content of an .html file, which is not this project's to make: some lists or, given none, the report.
    /// </param>
    public static void Write(
        Instance instance,
        Timetable timetable,
        string path,
        WriteOptions options,
        Action<Stream, ImmutableArray<OfficeList>>? report = null
    )
    {
        EnsureWritable(instance, path, options);
        var files = ProblemFiles.Of(instance.Problem);
        var lists = options.Lists.IsEmpty
            ? []
            : ImmutableArray.CreateRange(options.Lists, files.TimetableSheets(instance, timetable, options).List);
        if (Path.GetExtension(path).Equals(".html", StringComparison.OrdinalIgnoreCase))
        {
            ArgumentNullException.ThrowIfNull(report);
            OutputFile.Write(path, stream => report(stream, lists));
            return;
        }

        if (!lists.IsEmpty)
        {
            WriteSheets(path, [.. lists.Select(SheetOf)]);
            return;
        }

        if (FetFormat.IsFet(path))
        {
            instance.Fet!.Write(path, timetable);
            return;
        }

        if (Instance.IsSolution(path))
        {
            OutputFile.WriteLines(path, instance.Format!.SolutionLines(instance.Problem, timetable));
            return;
        }

        var sheets = files.TimetableSheets(instance, timetable, options);
        switch (Path.GetExtension(path).ToLowerInvariant())
        {
            case ".xlsx":
                WorkbookOutput.Write(
                    path,
                    [.. sheets.Views.Select(sheets.Table), .. options.IsPartial ? [] : new[] { sheets.Days() }]
                );
                if (SeemsPublic(options) && instance.Problem is ExamProblem { HasCandidatesApart: true })
                {
                    options.Warn?.Invoke(
                        $"{path}: a workbook has every view, and so shows who sits apart. To publish one view, write a .csv file."
                    );
                }

                break;
            case ".ics":
                CalendarOutput.Write(path, instance.Problem, [.. sheets.Appointments()], options);
                if (files.CalendarWarning(options) is { } warning)
                {
                    options.Warn?.Invoke($"{path}: {warning}.");
                }

                break;
            default:
                CsvOutput.Write(path, sheets.Table(options.View));
                break;
        }
    }

    private static bool SeemsPublic(WriteOptions options) => options.View == View.Room || options.Department is not null;

    private static string? FaultOfLists(string path, WriteOptions options) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            _ when options.View != View.Event || options.Teacher is not null =>
                "a list has its own order. Leave out --by and --teacher",
            ".csv" or ".tsv" when options.Lists.Length > 1 => "a CSV file holds one list. End the name in .xlsx or .html",
            ".csv" or ".tsv" or ".xlsx" or ".html" => null,
            _ =>
                "a list is a page or a sheet. End the name in .html, .xlsx or .csv. For a calendar of duties, give --invigilator",
        };

    private static OutputTable SheetOf(OfficeList list) =>
        new(
            list.Name,
            [.. list.KeyColumns, .. list.Columns],
            list.Pages.SelectMany(page => page.Rows, (page, row) => (object?[])[.. page.Key, .. row])
        );

    private static void WriteSheets(string path, OutputTable[] sheets)
    {
        if (Path.GetExtension(path).Equals(".xlsx", StringComparison.OrdinalIgnoreCase))
        {
            WorkbookOutput.Write(path, sheets);
        }
        else
        {
            CsvOutput.Write(path, sheets[0]);
        }
    }
}
