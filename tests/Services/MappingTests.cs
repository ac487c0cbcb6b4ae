using System.Collections;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Solver;
using Timetabling.Solver.Planning;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Services;

public class MappingTests
{
    private const string Period = """{"date":"2027-05-10","start":"09:00","minutes":60}""";
    private const string Week = """ "periods":[{"weekday":"WEEKDAY_MONDAY","start":"9:00","minutes":60}],"rooms":[{"id":"R"}] """;

    private static readonly SolveRequest Briefly = new(new Budget(Moves: 3000));
    private static readonly int[] Numbers = [int.MinValue, -1, 0, 1, 2, 7, 63, 64, 1000, 1_000_000, int.MaxValue];

    [Theory]
    [MemberData(nameof(Given.Seeds), 40, MemberType = typeof(Given))]
    public void A_problem_that_has_been_a_message_is_solved_just_the_same(int seed) =>
        AssertSurvives(RandomProblems.ForAnyBoard(seed));

    [Theory]
    [InlineData("toronto")]
    [InlineData("socha")]
    [InlineData("itc2007-exam")]
    [InlineData("itc2007-pe")]
    [InlineData("itc2007-ctt")]
    public void So_is_a_benchmark(string suite)
    {
        Given.BenchmarkFiles();
        var files = Directory.GetFiles(Path.Combine(Benchmarks.BenchmarkData.Folder, suite)).Where(Instance.IsWholeProblem);
        AssertSurvives(Benchmarks.BenchmarkData.Read(files.MinBy(path => new FileInfo(path).Length)!).Problem);
    }

    [Fact]
    public void What_a_message_leaves_out_is_as_a_spreadsheet_would_have_it()
    {
        var problem = (ExamProblem)Read(
            $$$"""{"exams":{"exams":[{"id":"A","students":["ann","bob","ann"]}],"periods":[{{{Period}}}],"rooms":[{"id":"R","seats":1}]}}"""
        );

        Assert.Equal(
            (2, 4, 20, 50),
            (problem.Exams[0].Size, problem.Exams[0].MaxRooms, problem.Weights.TwoInARow, problem.Weights.Split)
        );
    }

    [Theory]
    [InlineData("{}", "problem")]
    [InlineData("""{"exams":{}}""", "problem.exams.periods")]
    [InlineData("""{"exams":{"periods":[{"date":"10/5/2027","start":"9:00","minutes":1}]}}""", "problem.exams.periods[0].date")]
    [InlineData($$$"""{"exams":{"periods":[{{{Period}}},{{{Period}}}]}}""", "problem.exams.periods[1]")]
    [InlineData($$$"""{"exams":{"periods":[{{{Period}}}],"exams":[{"id":"A"},{"id":"A"}]}}""", "problem.exams.exams[1]")]
    [InlineData(
        $$$"""{"students":["ann"],"exams":{"exams":[{"id":"A","students":["ann","bob"]}]}}""",
        "problem.exams.exams[0].students[1]"
    )]
    [InlineData($$$"""{"exams":{"weights":{"proximity":1001},"periods":[{{{Period}}}]}}""", "problem.exams.weights.proximity")]
    [InlineData(
        $$$"""{"courses":{"events":[{"id":"A","teachers":["T"]}],{{{Week}}} }}""",
        "problem.courses.events[0].teachers[0]"
    )]
    [InlineData($$$"""{"courses":{"events":[{"id":"A","weeks":[64]}],{{{Week}}} }}""", "problem.courses.events[0].weeks[0]")]
    [InlineData(
        $$$"""{"courses":{ {{{Week}}} },"rules":[{"unavailableRoom":{"room":"R","periods":[1]}}]}""",
        "problem.rules[0].unavailable_room.periods[0]"
    )]
    [InlineData($$$"""{"courses":{ {{{Week}}} },"rules":[{"loadLimit":{"most":1}}]}""", "problem.rules[0].load_limit")]
    [InlineData(
        $$$"""{"courses":{ {{{Week}}} },"mending":{"placements":[{"event":"A"}]}}""",
        "problem.mending.placements[0].event"
    )]
    [InlineData(
        $$$"""{"courses":{"events":[{"id":"A"}],{{{Week}}} },"mending":{"placements":[{"event":"A"}]}}""",
        "problem.mending.placements[0].period"
    )]
    public void A_fault_names_its_field(string json, string path) =>
        Assert.Equal(path, Assert.Throws<FieldException>(() => Read(json)).Path);

    /// <summary>The search indexes without checks, so whatever the mapping lets through must be sound.</summary>
    [Theory]
    [MemberData(nameof(Given.Seeds), 12, MemberType = typeof(Given))]
    public void A_message_with_any_value_in_any_field_is_solved_or_refused(int seed)
    {
        var sound =
            seed <= 2
                ? Instance.Read(Given.Example(seed == 1 ? "exams" : "courses"), new()).Problem
                : RandomProblems.Of((6 * seed) + 1 + (seed % 2));
        sound = seed % 3 == 0 ? sound with { Published = new(new Timetabler(sound).Solve(Briefly, 1).Timetable) } : sound;
        AssertSolvedOrRefused(sound, seed);
    }

    [Theory]
    [MemberData(nameof(Given.Seeds), 10, MemberType = typeof(Given))]
    public void So_is_one_with_patterns_and_sections(int seed) =>
        AssertSolvedOrRefused(Chemistry.Week with { Published = seed % 2 == 0 ? new(Chemistry.Sectioned) : null }, seed);

    private static void AssertSolvedOrRefused(Problem sound, int seed)
    {
        var (random, solved) = (new Random(seed), 0);
        for (var attempt = 0; attempt < 60; attempt++)
        {
            var message = sound.ToMessage();
            var what = Damage(message, random);
            try
            {
                var survey = new Survey(message.ToModel());
                var result = new Timetabler(survey).Solve(new(new Budget(Moves: 200)), 1);
                solved += TimetableMessages.SolutionOf(survey, result.Timetable, result.Score).Score.Hard == 0 ? 1 : 0;
            }
            catch (Exception e) when (e is not FieldException)
            {
                Assert.Fail($"{what}: {e}");
            }
            catch (FieldException e)
            {
                Assert.StartsWith("problem", e.Path);
            }
        }

        Assert.InRange(solved, 1, 59);
    }

    private static Problem Read(string json) => V1.Problem.Parser.ParseJson(json).ToModel();

    private static void AssertSurvives(Problem problem)
    {
        var copy = V1.Problem.Parser.ParseFrom(problem.ToMessage().ToByteArray()).ToModel();
        var (before, after) = (new Timetabler(problem).Solve(Briefly, 1), new Timetabler(copy).Solve(Briefly, 1));

        var solution = TimetableMessages.SolutionOf(new Survey(copy), after.Timetable, after.Score);
        Assert.Equal(before.Timetable, solution.ToTimetable(problem));
        Assert.Equal(before.Score.Parts.AsEnumerable(), after.Score.Parts);
    }

    /// <summary>Changes one field somewhere within a message, and says which.</summary>
    private static string Damage(IMessage message, Random random)
    {
        T Any<T>(IList<T> items) => items[random.Next(items.Count)];

        var fields = message.Descriptor.Fields.InFieldNumberOrder();
        var inner = fields
            .Select(own => own.Accessor.GetValue(message))
            .Select(own => own is IList { Count: > 0 } list ? list[random.Next(list.Count)] : own)
            .OfType<IMessage>()
            .ToList();
        if (inner.Count > 0 && random.Next(10) > 0)
        {
            return Damage(Any(inner), random);
        }

        var field = Any(fields);
        if (field.IsMap)
        {
            var key = Any(["", "count", "days"]);
            ((IDictionary)field.Accessor.GetValue(message))[key] = Any(Numbers);
            return $"{field.FullName}[{key}]";
        }

        object? value = field.FieldType switch
        {
            FieldType.Int32 => Any(Numbers),
            FieldType.Bool => random.Next(2) == 0,
            FieldType.String => Any(["", "E0", "E1", "R0", "CHEM-A", "G", "00:00", "23:59", "0001-01-01", "9999-12-31"]),
            FieldType.Enum => random.Next(9),
            _ => field.MessageType.Parser.ParseFrom(ByteString.Empty),
        };
        if (field.Accessor.GetValue(message) is not IList items)
        {
            field.Accessor.SetValue(message, value);
        }
        else if (random.Next(3) == 0 || field.FieldType == FieldType.Enum)
        {
            items.Clear();
        }
        else
        {
            items.Add(items.Count > 0 && random.Next(2) == 0 ? items[0] : value);
        }

        return $"{field.FullName} = {value}";
    }
}
