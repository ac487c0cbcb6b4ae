using System.Xml.Linq;
using Timetabling.Benchmarks;

namespace Timetabling.Tests;

public class ArchitectureTests
{
    private static readonly string[] ServiceLibraries = ["services/Contracts", "services/Hosting"];
    private static readonly string[] GridBoards = ["Solver.Grids", "Solver.Courses", "Solver.Exams"];
    private static readonly string[] SolverInsides = ["Solver.Boards", .. GridBoards];
    private static readonly string[] HostingPackages =
    [
        "Grpc",
        "Google.Protobuf",
        "Dapr",
        "Npgsql",
        "EntityFramework",
        "Sqlite",
        "Hosting",
    ];

    public static TheoryData<string> Projects =>
        [
            .. from top in (string[])["engine", "services", "cli"]
            let folder = Path.Combine(BenchmarkData.Repository, top)
            where Directory.Exists(folder)
            from project in Directory.GetFiles(folder, "*.csproj", SearchOption.AllDirectories)
            select Path.GetRelativePath(BenchmarkData.Repository, project),
        ];

    [Theory]
    [MemberData(nameof(Projects))]
    public void References_point_one_way_and_no_service_references_another(string project)
    {
        var from = Path.GetDirectoryName(Path.Combine(BenchmarkData.Repository, project))!;
        var targets = Includes(project, "ProjectReference")
            .Select(target => Name(Path.GetDirectoryName(Path.GetFullPath(target, from))!));

        Assert.All(targets, target => Assert.True(Layer(target) < Layer(Name(from)), $"{project} may not reference {target}."));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_engine_has_no_grpc_database_or_hosting(string project)
    {
        var hosting = Includes(project, "PackageReference").Where(package => HostingPackages.Any(package.Contains));

        Assert.False(
            project.StartsWith("engine", StringComparison.Ordinal) && hosting.Any(),
            $"{project} references a hosting package."
        );
    }

    [Fact]
    public void Only_the_solver_uses_its_boards()
    {
        var users = ((string[])["services", "cli"])
            .SelectMany(top =>
                Directory.GetFiles(Path.Combine(BenchmarkData.Repository, top), "*.cs", SearchOption.AllDirectories)
            )
            .Where(file => SolverInsides.Any(File.ReadAllText(file).Contains));

        Assert.Empty(users);
    }

    [Theory]
    [InlineData("Construction", "*.cs")]
    [InlineData("Ordering", "*.cs")]
    [InlineData("Improvement", "Anneal*.cs")]
    [InlineData("Improvement", "*Deluge.cs")]
    public void The_methods_that_run_on_any_board_know_nothing_of_grids(string folder, string pattern)
    {
        var files = Directory.GetFiles(Path.Combine(BenchmarkData.Repository, "engine", "Solver", folder), pattern);

        Assert.NotEmpty(files);
        Assert.DoesNotContain(files, file => GridBoards.Any(File.ReadAllText(file).Contains));
    }

    private static int Layer(string folder) =>
        folder switch
        {
            "engine/Model" => 0,
            _ when folder.StartsWith("engine/", StringComparison.Ordinal) => 1,
            _ when ServiceLibraries.Contains(folder) => 2 + Array.IndexOf(ServiceLibraries, folder),
            _ when folder.StartsWith("services/", StringComparison.Ordinal) => 4,
            _ => 5,
        };

    private static string Name(string folder) => Path.GetRelativePath(BenchmarkData.Repository, folder).Replace('\\', '/');

    private static IEnumerable<string> Includes(string project, string item) =>
        XDocument
            .Load(Path.Combine(BenchmarkData.Repository, project))
            .Descendants(item)
            .Select(element => element.Attribute("Include")!.Value);
}
