using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

/// <summary>One random problem, written in every shape, is always read as that problem.</summary>
public sealed class ShapePropertyTests
{
    private static readonly string[] Subjects = ["GEO", "ART", "LAW"];

    [Theory]
    [MemberData(nameof(Given.Seeds), 8, MemberType = typeof(Given))]
    public void Every_shape_gives_the_same_problem(int seed)
    {
        var random = new Random(seed);
        var sample = new Sample(random, IsWeek: seed % 2 == 0);
        var formats = Enum.GetValues<Format>();
        foreach (var (i, (name, enrolments, map)) in EnrolmentShapes(sample, random).Index())
        {
            using var scratch = new Scratch();
            var tables = new Dictionary<string, List<string[]>>(enrolments.Concat(sample.OtherTables(random)));
            var isMapATable = random.Next(2) == 0 && map.Length > 0;
            if (isMapATable)
            {
                tables["map"] =
                [
                    ["from", "to"],
                    .. map.Select(own => own.Split('=')),
                ];
            }

            var format = formats[(i + seed) % formats.Length];
            var options = new ReadOptions { Map = new NameMap(isMapATable ? [] : map.Select(Mapping.Parse)), IsStrict = true };

            var problem = Instance.Read(Write(scratch, tables, format), options).Problem;

            Assert.Equal((name, format, sample.Expected), (name, format, Describe(problem)));
        }
    }

    private static IEnumerable<(string Name, Dictionary<string, List<string[]>> Tables, string[] Map)> EnrolmentShapes(
        Sample sample,
        Random random
    )
    {
        var (pairs, what) = (sample.Pairs, sample.IsWeek ? "course" : "exam");
        var byStudent = pairs.GroupBy(pair => pair.Student, pair => pair.Code).ToList();
        var widest = byStudent.Max(codes => codes.Count());
        List<string[]> plain = [.. pairs.Select(pair => new[] { pair.Student, pair.Code })];
        static Dictionary<string, List<string[]>> One(string[] header, IEnumerable<string[]> rows) =>
            new() { ["enrolments"] = [header, .. rows] };
        IEnumerable<string[]> Wide() =>
            byStudent.Select(codes => (string[])[codes.Key, .. codes, .. Enumerable.Repeat("", widest - codes.Count())]);
        string[] Numbered(string stem) => [.. Enumerable.Range(1, widest).Select(n => $"{stem}{n}")];
        string[] lettered = [.. Enumerable.Range(0, widest).Select(n => $"Pick {(char)('A' + n)}")];
        string[] ticks = ["x", "1", "yes"];

        yield return ("plain", One(["student", what], plain), []);
        yield return ("a row for each student", One(["Student", .. Numbered("Course ")], Wide()), []);
        yield return ("any stem", One(["Student", .. Numbered("Option")], Wide()), []);
        yield return (
            "mapped columns",
            One(["Student", .. lettered], Wide()),
            [.. lettered.Select(own => $"enrolments.{what}={own}")]
        );
        yield return (
            "a row for each code",
            One(
                [what, "students"],
                pairs.GroupBy(pair => pair.Code, pair => pair.Student).Select(own => new[] { own.Key, string.Join("; ", own) })
            ),
            []
        );
        yield return (
            "ticks",
            One(
                ["Student", .. sample.Codes],
                byStudent.Select(own =>
                    (string[])[own.Key, .. sample.Codes.Select(code => own.Contains(code) ? ticks[random.Next(3)] : "")]
                )
            ),
            []
        );
        List<string[]> split = [.. pairs.Select(pair => new[] { pair.Student, pair.Code[..3], pair.Code[3..] })];
        yield return ("subject and number", One(["Student", "Subject", "Number"], split), []);
        yield return ("joined by the user", One(["Student", "Fach", "Nr"], split), [$"enrolments.{what}=Fach+Nr"]);
        yield return (
            "a status and a role",
            One(
                ["student", what, "status", "role"],
                [
                    .. plain.Select(row => (string[])[.. row, "Registered", "student"]),
                    ["gone1", sample.Codes[0], "Withdrawn", "student"],
                    ["t1", sample.Codes[0], "Active", "teacher"],
                ]
            ),
            []
        );
        var half = plain.Count / 2;
        yield return (
            "several files",
            new()
            {
                ["enrolments-north"] =
                [
                    ["student", what],
                    .. plain[..half],
                ],
                ["enrolments-south"] =
                [
                    ["Matric", "Module"],
                    .. plain[half..],
                ],
            },
            []
        );
        yield return (
            "mapped files",
            new()
            {
                ["one"] =
                [
                    ["student", what],
                    .. plain[..half],
                ],
                ["two"] =
                [
                    ["student", what],
                    .. plain[half..],
                ],
            },
            ["enrolments=one", "enrolments=two"]
        );
        yield return ("no header", new() { ["enrolments"] = plain }, ["enrolments.student=#1", $"enrolments.{what}=#2"]);
    }

    private static string Write(Scratch scratch, Dictionary<string, List<string[]>> tables, Format format)
    {
        var sheets = tables.Select(table => (table.Key, table.Value));
        switch (format)
        {
            case Format.Xlsx:
                return WorkbookFiles.Xlsx(scratch["in.xlsx"], sheets);
            case Format.Strict:
                return WorkbookFiles.MakeStrict(WorkbookFiles.Xlsx(scratch["in.xlsx"], sheets));
            case Format.Ods:
                return WorkbookFiles.Ods(scratch["in.ods"], sheets);
        }

        foreach (var (name, rows) in tables)
        {
            _ =
                format == Format.Csv
                    ? scratch.Write($"{name}.csv", string.Concat(rows.Select(row => $"{string.Join(',', row)}\n")))
                    : WorkbookFiles.Xls(scratch[$"{name}.xls"], rows);
        }

        return scratch.Folder;
    }

    private static string Describe(Problem problem)
    {
        var enrolments = problem.Events.SelectMany(e => e.Students, (e, student) => $"{e.Id}/{problem.Students[student]}");
        var periods = problem.Periods.Select((period, p) => $"{problem.PeriodName(p)} {period.Minutes}");
        var teachers = (problem as CourseProblem)?.CourseEvents.Select(e => problem.NameTeachers(e.FixedTeachers)) ?? [];
        return string.Join(", ", [.. enrolments.Order(), .. periods, .. teachers]);
    }

    private enum Format
    {
        Csv,
        Xlsx,
        Strict,
        Ods,
        XlsInAFolder,
    }

    private sealed record Sample(Random Random, bool IsWeek)
    {
        public string[] Codes { get; } =
        [.. Subjects.SelectMany(subject => new[] { $"{subject}101", $"{subject}{Random.Next(200, 400)}" })];

        /// <summary>Everyone takes something, and the first student everything.</summary>
        public List<(string Student, string Code)> Pairs =>
            field ??= [
                .. Enumerable
                    .Range(0, Random.Next(3, 12))
                    .SelectMany(
                        n => Codes.Where((_, i) => n == 0 || i == n % 6 || Random.Next(3) == 0),
                        (n, code) => ($"u{n}", code)
                    ),
            ];

        public string Expected
        {
            get
            {
                string[] days = IsWeek ? ["Sun", "Mon", "Tue"] : ["Mon 2027-05-17"];
                var periods = days.SelectMany(day => new[] { $"{day} 09:00 120", $"{day} 13:00 120" });
                var teachers = IsWeek ? Codes.Select((_, i) => i == 0 ? "" : $"T{i % 2}") : [];
                return string.Join(
                    ", ",
                    [.. Pairs.Select(pair => $"{pair.Code}/{pair.Student}").Order(), .. periods, .. teachers]
                );
            }
        }

        public Dictionary<string, List<string[]>> OtherTables(Random random)
        {
            string Any(params string[] choices) => choices[random.Next(choices.Length)];

            var (heading, day) = IsWeek
                ? ("day", Any("Sun-Tue", "UMT", "SuMoTu", "Sun; Mon; Tue"))
                : ("date", Any("2027-05-17", "17:05:2027", "17/05/2027"));
            List<string[]> periods =
                random.Next(2) == 0
                    ?
                    [
                        [heading, "start", "minutes"],
                        [day, "9:00", "120"],
                        [day, "13:00", "120"],
                    ]
                    :
                    [
                        [heading, "time"],
                        [day, Any("09:00-11:00", "9 AM to 11 AM")],
                        [day, Any("13:00-15:00", "1-3 PM")],
                    ];
            return !IsWeek
                ? new()
                {
                    ["periods"] = periods,
                    ["exams"] =
                    [
                        ["exam"],
                        .. Codes.Select(code => new[] { code }),
                    ],
                }
                : new()
                {
                    ["periods"] = periods,
                    ["rooms"] =
                    [
                        ["room", "seats"],
                        ["Hall", "50"],
                    ],
                    ["teachers"] =
                    [
                        ["teacher"],
                        ["T0"],
                        ["T1"],
                    ],
                    ["events"] =
                    [
                        ["event", "course", Any("teachers", "Faculty")],
                        .. Codes.Select((code, i) => new[] { code, code, i == 0 ? Any("TBA", "Staff", "-") : $"T{i % 2}" }),
                    ],
                };
        }
    }
}
