using Timetabling.Formats.Benchmarks;
using Timetabling.Formats.Benchmarks.Itc2019;
using Timetabling.Formats.Exams;
using Timetabling.Formats.Fet;
using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Formats.Tables.Reading.Spreadsheets;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;

namespace Timetabling.Formats;

/// <summary>A problem as read from a user's files, which reads that problem's timetables.</summary>
internal sealed class Instance
{
    private readonly ReadOptions options;
    private readonly Lazy<Survey> survey;

    private Instance(Problem problem, ReadOptions options, IBenchmarkFormat? format, ImmutableArray<string> files)
    {
        Problem = problem;
        this.options = options;
        Format = format;
        Files = files;
        survey = new(() => new Survey(problem));
    }

    public Problem Problem { get; }

    public Survey Survey => survey.Value;

    /// <summary>Null for a problem that was read from tables.</summary>
    internal IBenchmarkFormat? Format { get; }

    /// <summary>Null unless it has just been read from a .fet file.</summary>
    internal FetFormat? Fet { get; private init; }

    /// <summary>The files that it was read from.</summary>
    public ImmutableArray<string> Files { get; }

    /// <summary>A problem that was read earlier.</summary>
    /// <param name="extension">
    /// That of its benchmark file, if it came from one, which says what its solution files are like.
    /// </param>
    public static Instance Of(Problem problem, string extension, ReadOptions options) =>
        new(problem, options, BenchmarkFormatOf(extension), []);

    /// <summary>Whether a file is a CSV file or a workbook.</summary>
    public static bool IsTable(string path) => CsvSheets.IsCsv(path) || Workbooks.IsWorkbook(path);

    /// <summary>Whether a file is a CSV file or the like, which holds one table.</summary>
    public static bool IsDelimited(string path) => CsvSheets.IsCsv(path);

    /// <summary>Whether a file is the main one of a benchmark problem, or is FET's.</summary>
    public static bool IsWholeProblem(string path) => BenchmarkFormatOf(path) is not null || FetFormat.IsFet(path);

    /// <exception cref="InputException">The input is missing, malformed or past a limit.</exception>
    public static Instance Read(string path, ReadOptions options)
    {
        if (!Path.Exists(path))
        {
            throw new InputException($"{path}: there is no such file or folder. Check the name.");
        }

        var isTables = Directory.Exists(path) || Workbooks.IsWorkbook(path);
        var format = isTables ? null : BenchmarkFormatOf(path);
        if (!isTables && !IsWholeProblem(path))
        {
            throw new InputException(
                CsvSheets.IsCsv(path)
                    ? $"{path}: a problem takes several tables. Give the folder that holds them all."
                    : $"{path}: this kind of input is not known. Give a folder of CSV files, a workbook, or a .stu, .tim, "
                        + ".exam, .ctt, .fet or ITC 2019 .xml file."
            );
        }

        if (options.Periods is not null && format is not TorontoFormat)
        {
            throw new InputException($"{path}: this input has its own periods. Leave out --periods, which is for .stu files.");
        }

        if (!isTables && FetFormat.IsFet(path))
        {
            var fet = new FetFormat(path, options);
            return new Instance(fet.ReadProblem(), options, format: null, [path]) { Fet = fet };
        }

        if (format is not null)
        {
            return new Instance(
                format.ReadProblem(path, options),
                options,
                format,
                format is TorontoFormat ? [path, TorontoFormat.ExamsFileBeside(path)] : [path]
            );
        }

        var book = new Book(path, options, ProblemTables.All);
        var problem = ProblemTables.Read(book);
        return new Instance(problem, book.Options, null, [.. book.FilesRead]);
    }

    /// <summary>The same problem, with a price on each departure from a published timetable.</summary>
    public Instance Mending(Published published) => With(Problem with { Published = published });

    /// <summary>The same input, with other rules or another timetable to mend.</summary>
    public Instance With(Problem problem) => new(problem, options, Format, Files) { Fet = Fet };

    /// <param name="isOutOfDate">
    /// Whether it was made for earlier data, so that it may name periods and rooms that are gone.
    /// </param>
    public Timetable ReadTimetable(string path, bool isOutOfDate = false)
    {
        if (Fet is not null && FetFormat.IsFet(path))
        {
            return Fet.ReadTimetable(path, Problem);
        }

        if (Format is not null && (IsSolution(path) || !IsTable(path) || Path.GetExtension(path) == ".txt"))
        {
            return Format.ReadSolution(path, Problem);
        }

        if (!IsTable(path))
        {
            throw new InputException($"{path}: this kind of timetable is not known. Give a .csv file or a workbook.");
        }

        return ProblemFiles.Of(Problem).ReadTimetable(new Book(path, options, []), isOutOfDate);
    }

    /// <summary>The duties of a table that has a row for each, as it was written or as someone has edited it.</summary>
    public ImmutableArray<Duty> ReadDuties(string path, bool isOutOfDate) =>
        Problem is ExamProblem { Invigilators.IsEmpty: false } session && IsTable(path)
            ? DutyTable.Read(session, new Book(path, options, []), isOutOfDate, dutiesOnly: true).Duties
            : throw new InputException(
                $"{path}: duties are read from a .csv file or a workbook, for exams that have an invigilators table."
            );

    internal static bool IsSolution(string path) => Path.GetExtension(path).ToLowerInvariant() is ".sol" or ".sln" or ".xml";

    private static IBenchmarkFormat? BenchmarkFormatOf(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".stu" => new TorontoFormat(),
            ".tim" => new TimFormat(),
            ".exam" => new ItcExamFormat(),
            ".ctt" => new CttFormat(),
            Itc2019Format.Extension => new Itc2019Format(),
            _ => null,
        };
}
