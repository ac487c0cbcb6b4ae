using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Generation;
using Timetabling.Model.Scoring;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

/// <summary>A timetable's files keep its patterns, its rooms and who attends which section.</summary>
public sealed class SectionedResultTests : IDisposable
{
    private const string Header = "event,day,start,room,students";

    private readonly Tables tables = new Tables()
        .With("rooms", "room,seats | R1,10 | R2,80")
        .With("patterns", "pattern,days,start,minutes | p,MW,9:00,50 | p,MW,9:00,75 | p,TTh,9:00,50 | p,Fri,9:00,50")
        .With("events", "event,course,one_of,pattern,rooms_needed | L,C,,p,2 | a,C,lab,p,0 | b,C,lab,p,0")
        .With("groups", "group,size | G,20")
        .With("enrolments", "student,course,event | G,C, | ann,C, | bob,C,b");

    public void Dispose() => tables.Dispose();

    [Theory]
    [InlineData("t.csv", View.Event)]
    [InlineData("t.csv", View.Room)]
    [InlineData("t.csv", View.Teacher)]
    [InlineData("t.csv", View.Student)]
    [InlineData("t.xlsx", View.Event)]
    internal void A_divided_group_reads_back_from_every_form(string name, View view)
    {
        var instance = tables.Read();
        var timetable = new Timetable([new(1, [new(0, 10), new(1, 12)]), new(2), null])
        {
            Sectioning = [new(0, 12, [1]), new(0, 5, [2]), new(1, 1, [1]), new(2, 1, [2])],
        };
        tables.Warnings.Clear();

        TimetableFile.Write(instance, timetable, tables[name], new WriteOptions { View = view });

        Assert.Equal(timetable, instance.ReadTimetable(tables[name]));
        Assert.Empty(tables.Warnings);
    }

    [Fact]
    public void The_result_says_how_many_go_where_and_a_students_own_names_nobody_else()
    {
        var instance = tables.Read();
        var timetable = Read(instance, "L,Fri,9:00,R1; R2, | a,TR,9:00,,G (part 1: 12); ann | b,TR,9:00,,G (Part 2:8)");

        TimetableFile.Write(instance, timetable, tables["all.csv"], new WriteOptions());
        TimetableFile.Write(instance, timetable, tables["ann.csv"], new WriteOptions { Student = "ann" });

        Assert.True(Scorer.Score(instance.Problem, timetable).Feasible);
        Assert.Contains("b,Tue/Thu,09:00,,,09:50,C,,,9,,,\"G (part 2: 8); bob\"", File.ReadAllLines(tables["all.csv"]));
        Assert.Equal(["a", "L"], File.ReadAllLines(tables["ann.csv"]).Skip(1).Select(line => line.Split(',')[0]));
        Assert.DoesNotContain("part", File.ReadAllText(tables["ann.csv"]));
    }

    [Theory]
    [InlineData("a,,,,G (part 1: 15) | b,,,,G (part 2: 15)", "row 3: the parts of G come to more than its 20 people")]
    [InlineData("a,,,,G (part 1: 15) | b,,,,G (part 1: 5)", "part 1 of G has 5 people here, but 15 in row 2")]
    [InlineData("a,MWF,9:00,,", "on Mon/Wed/Fri is not the start of a period")]
    public void A_wrong_timetable_is_refused(string rows, string expected) =>
        Assert.Contains(expected, Assert.Single(Assert.Throws<InputException>(() => Read(tables.Read(), rows)).Faults));

    [Fact]
    public void An_old_timetable_loses_those_who_have_left()
    {
        var timetable = Read(tables.Read(), "a,,,,G (part 1: 15); zoe | b,,,,G (part 2: 15)", isOutOfDate: true);

        Assert.Equal([new(0, 15, [1]), new(0, 5, [2]), new Sectioning(2, 1, [2])], timetable.Sectioning);
        Assert.Empty(tables.Serious);
    }

    [Fact]
    public void A_list_too_long_for_a_cell_goes_on_in_further_rows()
    {
        var students = Enumerable.Range(0, 4000).ToList();
        tables
            .Without("groups")
            .With("enrolments", "student,course\n" + string.Join('\n', students.Select(s => $"student{s},C")));
        var instance = tables.Read();
        var timetable = Timetable.Empty(instance.Problem) with
        {
            Sectioning = [.. students.Select(s => new Sectioning(s, 1, [1]))],
        };

        TimetableFile.Write(instance, timetable, tables["t.xlsx"], new WriteOptions());

        Assert.Equal(timetable, instance.ReadTimetable(tables["t.xlsx"]));
    }

    [Theory]
    [InlineData(7, 1)]
    [InlineData(200, 2)]
    [InlineData(523, 3)]
    public void A_generated_university_and_its_planted_timetable_read_back_the_same(int classes, int seed)
    {
        var (problem, proof) = UniversityGenerator.Generate(new UniversitySize(classes), seed);
        ProblemOutput.Write(problem, tables["u"]);
        var instance = Instance.Read(tables["u"], new ReadOptions { IsStrict = true });
        TimetableFile.Write(instance, proof, tables["t.csv"], new WriteOptions());

        var read = (CourseProblem)instance.Problem;
        var score = Scorer.Score(read, instance.ReadTimetable(tables["t.csv"]));

        Assert.Equal(classes, read.Events.Length);
        Assert.Equal(Spelled(problem), Spelled(read));
        Assert.Equal(proof, instance.ReadTimetable(tables["t.csv"]));
        Assert.True(score.Feasible);
        Assert.Equal(0, score.Parts.Single(part => part.Rule.Name == "student_clash").Cost);
    }

    private static string Spelled(CourseProblem problem) =>
        System.Text.Json.JsonSerializer.Serialize<object[]>([
            problem.CourseEvents,
            problem.Periods,
            problem.Rooms,
            problem.Students,
            problem.Teachers,
            problem.Courses,
            problem.Journeys,
            problem.Weights,
        ]);

    private Timetable Read(Instance instance, string rows, bool isOutOfDate = false)
    {
        File.WriteAllText(tables["edited.csv"], $"{Header} | {rows}".Replace(" | ", "\n"));
        return instance.ReadTimetable(tables["edited.csv"], isOutOfDate);
    }
}
