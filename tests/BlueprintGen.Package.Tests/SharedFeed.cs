namespace BlueprintGen.Package.Tests;

/// <summary>Packs once for all the tests.</summary>
[CollectionDefinition(nameof(PackageFeed))]
public sealed class SharedFeed : ICollectionFixture<PackageFeed>;
