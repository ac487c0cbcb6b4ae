using System.Xml.Linq;
using Timetabling.Formats;
using Timetabling.Model;
using Timetabling.Model.Scoring;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

/// <summary>What a .fet file means here, and what is written back.</summary>
public sealed class FetTests : IDisposable
{
    // Activity 1 lasts two hours. Ash teaches 1, 2 and 3; the year has 1, its first group 2 and 3, and its second group 4.
    private const string Lists = """
        <Subjects_List><Subject><Name>Botany</Name></Subject><Subject><Name>Art; craft </Name></Subject></Subjects_List>
        <Activity_Tags_List><Activity_Tag><Name>Lab</Name></Activity_Tag></Activity_Tags_List>
        <Teachers_List><Teacher><Name>Ash</Name></Teacher><Teacher><Name>Ash </Name></Teacher></Teachers_List>
        <Students_List><Year><Name>Y</Name><Number_of_Students>30</Number_of_Students>
        <Group><Name>G1</Name><Number_of_Students>20</Number_of_Students></Group>
        <Group><Name>G2</Name><Number_of_Students>0</Number_of_Students></Group></Year></Students_List>
        <Activities_List>
        <Activity><Teacher>Ash</Teacher><Subject>Botany</Subject><Students>Y</Students>
        <Duration>2</Duration><Total_Duration>2</Total_Duration><Id>1</Id><Activity_Group_Id>0</Activity_Group_Id></Activity>
        <Activity><Teacher>Ash</Teacher><Subject>Botany</Subject><Activity_Tag>Lab</Activity_Tag><Students>G1</Students>
        <Duration>1</Duration><Total_Duration>2</Total_Duration><Id>2</Id><Activity_Group_Id>2</Activity_Group_Id></Activity>
        <Activity><Teacher>Ash</Teacher><Subject>Botany</Subject><Activity_Tag>Lab</Activity_Tag><Students>G1</Students>
        <Duration>1</Duration><Total_Duration>2</Total_Duration><Id>3</Id><Activity_Group_Id>2</Activity_Group_Id></Activity>
        <Activity><Teacher>Ash </Teacher><Subject>Art; craft </Subject><Students>G2</Students>
        <Duration>1</Duration><Total_Duration>1</Total_Duration><Id>4</Id><Activity_Group_Id>0</Activity_Group_Id></Activity>
        <Activity><Subject>Botany</Subject><Duration>1</Duration><Id>5</Id><Active>false</Active></Activity>
        </Activities_List>
        <Buildings_List><Building><Name>Hill</Name></Building></Buildings_List>
        <Rooms_List><Room><Name>East</Name><Building>Hill</Building><Capacity>40</Capacity></Room>
        <Room><Name>West</Name><Capacity>20</Capacity></Room></Rooms_List>
        """;

    private readonly Scratch scratch = new();
    private readonly List<Warning> warnings = [];

    /// <summary>With a few constraints of each family.</summary>
    internal static string Sample { get; } =
        FileWith(
            days: 3,
            "MinDaysBetweenActivities 95 Consecutive_If_Same_Day=true Activity_Id=2 Activity_Id=3 MinDays=1",
            "TeachersMaxGapsPerWeek 100 Max_Gaps=0",
            "BreakTimes 100 @0,2",
            "SubjectPreferredRooms 100 Subject=Botany Preferred_Room=East Preferred_Room=West"
        );

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Activities_become_events_and_undivided_sets_become_groups()
    {
        var problem = (CourseProblem)Read(Sample).Problem;

        Assert.Equal(["1", "2", "3", "4"], problem.Events.Select(e => e.Id));
        Assert.Equal(
            [(2, 30, 1), (1, 20, 1), (1, 20, 1), (1, 0, 0)],
            problem.CourseEvents.Select(e => (e.Length, e.Size, e.RoomsNeeded))
        );
        Assert.Equal(["Ash", "Ash (2)"], problem.Teachers.Select(teacher => teacher.Id));
        Assert.Equal<int>([0, 1], problem.Cohorts["Y"]);
        Assert.Equal("Mon 09:00", problem.PeriodName(0));
        Assert.Contains(warnings, warning => warning.Message.Contains("inactive activities are left out"));
    }

    /// <summary>The activities are on the first day at hours 0 and 3, on the second at 1, and on the second at 1.</summary>
    [Theory]
    [InlineData("TeacherMaxHoursDaily 100 Teacher_Name=Ash Maximum_Hours_Daily=3", 0)]
    [InlineData("TeachersMaxHoursDaily 100 Maximum_Hours_Daily=2", 1)]
    [InlineData("TeachersActivityTagMaxHoursDaily 100 Activity_Tag_Name=Lab Maximum_Hours_Daily=1", 0)]
    [InlineData("TeacherMaxDaysPerWeek 100 Teacher_Name=Ash Max_Days_Per_Week=1", 1)]
    [InlineData("TeachersIntervalMaxDaysPerWeek 100 Interval_Start_Hour=11:00 Interval_End_Hour= Max_Days_Per_Week=1", 0)]
    [InlineData("StudentsMaxGapsPerWeek 100 Max_Gaps=0", 1)]
    [InlineData("StudentsMaxGapsPerWeek 100 Max_Gaps=0 | StudentsSetNotAvailableTimes 100 Students=G1 @0,2", 0)]
    [InlineData("TeachersMaxGapsPerDay 100 Max_Gaps=0 | BreakTimes 100 @0,2", 0)]
    [InlineData("TeachersMaxGapsPerDay 100 Max_Gaps=0 | StudentsSetNotAvailableTimes 100 Students=G1 @0,2", 1)]
    [InlineData("ActivitiesOccupyMaxTimeSlotsFromSelection 100 Activity_Id=1 @0,1 @1,1 Max_Number_of_Occupied_Time_Slots=1", 0)]
    [InlineData("ActivitiesOccupyMaxTimeSlotsFromSelection 100 Activity_Id=1 @0,0 @0,1 Max_Number_of_Occupied_Time_Slots=1", 1)]
    [InlineData("ActivitiesOccupyMinTimeSlotsFromSelection 100 Activity_Id=1 @0,1 @0,3 Min_Number_of_Occupied_Time_Slots=2", 1)]
    [InlineData("StudentsSetMinHoursDaily 100 Students=G1 Minimum_Hours_Daily=1 Allow_Empty_Days=true", 0)]
    [InlineData("StudentsSetMinHoursDaily 100 Students=G1 Minimum_Hours_Daily=1 Allow_Empty_Days=false", 1)]
    [InlineData("StudentsEarlyMaxBeginningsAtSecondHour 100 Max_Beginnings_At_Second_Hour=0", 2)]
    [InlineData("TeacherNotAvailableTimes 100 Teacher=Ash @0,1", 1)]
    [InlineData("ActivityPreferredStartingTimes 100 Activity_Id=1 @0,0", 0)]
    [InlineData("ActivityPreferredTimeSlots 100 Activity_Id=1 @0,0 @1,0 @1,1", 1)]
    [InlineData("SubactivitiesPreferredStartingTimes 100 Component_Number=2 Activity_Tag_Name=Lab @1,1", 0)]
    [InlineData("ActivitiesPreferredTimeSlots 100 Students_Name=G2 @1,0 @1,1", 1)]
    [InlineData("MinDaysBetweenActivities 100 Activity_Id=2 Activity_Id=3 Activity_Id=5 MinDays=2", 1)]
    [InlineData("MinDaysBetweenActivities 0 Consecutive_If_Same_Day=true Activity_Id=1 Activity_Id=2 MinDays=1", 1)]
    [InlineData("MaxDaysBetweenActivities 100 Activity_Id=2 Activity_Id=3 MaxDays=1", 0)]
    [InlineData("ActivitiesSameStartingTime 100 Activity_Id=3 Activity_Id=4", 0)]
    [InlineData("TwoActivitiesOrdered 100 First_Activity_Id=3 Second_Activity_Id=2", 1)]
    [InlineData("TwoActivitiesGrouped 100 First_Activity_Id=2 Second_Activity_Id=1", 1)]
    [InlineData("ActivityEndsStudentsDay 100 Activity_Id=1", 1)]
    [InlineData("ActivityEndsStudentsDay 100 Activity_Id=2", 0)]
    public void A_constraint_means_the_same_in_a_week_and_in_a_cycle(string constraints, long breaches)
    {
        string[] locks = [.. new[] { (1, 0, 0), (2, 0, 3), (3, 1, 1), (4, 1, 1) }.Select(Lock)];

        Assert.All([3, 10], days => Assert.Equal(breaches, Judge(days, locks, constraints.Split(" | ")).Hard));
    }

    [Theory]
    [InlineData("TeacherMaxDaysPerWeek 100 Teacher_Name=Ash Max_Days_Per_Week=2", 1)]
    [InlineData("MinDaysBetweenActivities 100 Activity_Id=1 Activity_Id=3 MinDays=5", 0)]
    [InlineData("MinDaysBetweenActivities 100 Activity_Id=2 Activity_Id=3 MinDays=2", 1)]
    [InlineData("ActivitiesSameStartingDay 100 Activity_Id=1 Activity_Id=3", 1)]
    public void The_days_of_a_cycle_follow_on_from_one_week_to_the_next(string constraint, long breaches)
    {
        string[] locks = [.. new[] { (1, 0, 0), (2, 4, 0), (3, 5, 0), (4, 9, 3) }.Select(Lock)];

        Assert.Equal(breaches, Judge(10, locks, [constraint]).Hard);
    }

    [Theory]
    [InlineData("BreakTimes 100 @0,2 @1,2 @2,2", 0)]
    [InlineData("BreakTimes 100 @1,2 @2,2", 1)]
    public void A_break_may_lie_between_consecutive_activities(string breaks, long breaches)
    {
        string[] locks = [.. new[] { (1, 0, 0), (2, 0, 3), (3, 1, 1), (4, 1, 1) }.Select(Lock)];

        var score = Judge(3, locks, [breaks, "TwoActivitiesConsecutive 100 First_Activity_Id=1 Second_Activity_Id=2"]);

        Assert.Equal(breaches, score.Hard);
    }

    [Fact]
    public void A_weight_under_100_is_a_cost()
    {
        string[] locks = [.. new[] { (1, 0, 0), (2, 1, 0), (3, 1, 1), (4, 1, 1) }.Select(Lock)];

        var score = Judge(3, locks, ["MinDaysBetweenActivities 94.6 Activity_Id=2 Activity_Id=3 MinDays=1"]);

        Assert.Equal((0, 95), (score.Hard, score.Soft));
    }

    [Fact]
    public void A_hard_constraint_that_cannot_be_kept_is_refused_by_name_unless_it_is_skipped()
    {
        var path = scratch.Write("in.fet", FileWith(3, "TeachersMinRestingHours 100", "TeachersMinRestingHours 100"));

        var refused = Run.Timetable("check", path);
        var skipped = Run.Timetable("check", path, "--skip-unsupported");

        Assert.Equal((2, 0), (refused.ExitCode, skipped.ExitCode));
        Assert.Matches(@"in.fet, line \d+: TeachersMinRestingHours cannot be kept, here and 1 time more", refused.Error);
        Assert.Contains("TeachersMinRestingHours cannot be kept, here and 1 time more, and is left out", skipped.Error);
    }

    [Theory]
    [InlineData("TeacherMaxHoursDaily 100 Teacher_Name=Elm Maximum_Hours_Daily=3", "is not among the file's teachers")]
    [InlineData("TeacherMaxHoursDaily 100 Teacher_Name=Ash", "lacks its <Maximum_Hours_Daily>")]
    [InlineData("TeachersMaxHoursDaily 101 Maximum_Hours_Daily=3", "Write a number from 0 to 100")]
    [InlineData("ActivityEndsStudentsDay 100 Activity_Id=9", "no activity has the id 9")]
    public void A_fault_is_named_with_its_line(string constraint, string words)
    {
        var error = Assert.Throws<InputException>(() => Read(FileWith(3, constraint)));

        Assert.Matches($@"in.fet, line \d+: .*{words}", error.Message);
    }

    [Fact]
    public void The_file_is_written_back_whole_with_a_lock_on_each_time_and_room_and_reads_as_the_timetable()
    {
        var input = scratch.Write("in.fet", Sample);

        var solved = Run.Timetable("solve", input, "--moves", "2000", "-o", scratch["out.fet"], "-o", scratch["out.csv"]);

        var written = XDocument.Load(scratch["out.fet"]);
        var locks = written.Descendants("Permanently_Locked").Select(flag => flag.Parent!).ToList();
        locks.Remove();
        var instance = Read(Sample);
        Assert.Equal((0, 4 + 3), (solved.ExitCode, locks.Count));
        Assert.Equal(XDocument.Parse(Sample).ToString(), written.ToString());
        Assert.Equal(instance.ReadTimetable(scratch["out.csv"]), instance.ReadTimetable(scratch["out.fet"]));
    }

    /// <summary>A constraint is its kind, its weight, and its parts: Name=value, or @day,hour for a slot.</summary>
    internal static string FileWith(int days, params string[] constraints)
    {
        static XElement Part(string text) =>
            text is ['@', var day, ',', var hour]
                ? new XElement("Slot", new XElement("Day", $"D{day}"), new XElement("Hour", $"{9 + hour - '0'}:00"))
                : new XElement(text.Split('=')[0], text.Split('=')[1]);

        var dayList = Enumerable.Range(0, days).Select(day => $"<Day><Name>D{day}</Name></Day>");
        var hourList = Enumerable.Range(9, 4).Select(hour => $"<Hour><Name>{hour}:00</Name></Hour>");
        var stated =
            from words in constraints.Select(constraint => constraint.Split(' '))
            select new XElement($"Constraint{words[0]}", new XElement("Weight_Percentage", words[1]), words.Skip(2).Select(Part));
        return $"""
            <fet version="6.0.0">
            <Days_List>{string.Concat(dayList)}</Days_List>
            <Hours_List>{string.Concat(hourList)}</Hours_List>
            {Lists}
            <Time_Constraints_List>{string.Join('\n', stated)}</Time_Constraints_List>
            <Space_Constraints_List><ConstraintBasicCompulsorySpace><Weight_Percentage>100</Weight_Percentage>
            </ConstraintBasicCompulsorySpace></Space_Constraints_List>
            </fet>
            """;
    }

    private static string Lock((int Id, int Day, int Hour) at) =>
        $"ActivityPreferredStartingTime 100 Activity_Id={at.Id} Preferred_Day=D{at.Day} Preferred_Hour={9 + at.Hour}:00";

    private Score Judge(int days, string[] locks, string[] constraints)
    {
        var instance = Read(FileWith(days, constraints));
        return Scorer.Score(instance.Problem, instance.ReadTimetable(scratch.Write("locked.fet", FileWith(days, locks))));
    }

    private Instance Read(string text) => Instance.Read(scratch.Write("in.fet", text), new ReadOptions { Warn = warnings.Add });
}
